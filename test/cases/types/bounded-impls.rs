// Where impls differ only in a bound, the one whose bound may fail is not taken for granted.
pub struct Name;
pub struct Script;
pub struct Pointer;

impl<T: Into<std::rc::Rc<Script>>> From<T> for Pointer {
    fn from(_: T) -> Self { Pointer }
}

impl TryFrom<Name> for Pointer {
    type Error = u8;
    fn try_from(_: Name) -> Result<Self, u8> { Err(0) }
}

pub fn convert(name: Name) {
    if let Ok(_) = Pointer::try_from(name) {}
}

pub trait Marked {}
pub trait Load {
    type Error;
    fn load(&self) -> Result<(), Self::Error> { Ok(()) }
}
impl<T: Marked> Load for Vec<T> { type Error = std::convert::Infallible; }
impl Load for Vec<Name> { type Error = u8; }

pub fn load(names: Vec<Name>) {
    if let Ok(()) = names.load() {}
}
