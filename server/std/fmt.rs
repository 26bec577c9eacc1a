pub type Result = crate::result::Result<(), Error>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Default)]
pub struct Error;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Alignment {
    Left,
    Right,
    Center,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[unstable]
pub enum Sign {
    Plus,
    Minus,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[unstable]
pub enum DebugAsHex {
    Lower,
    Upper,
}

#[derive(Clone, Copy)]
pub struct Arguments<'a> { private: () }

impl<'a> Arguments<'a> {
    pub fn as_str(&self) -> Option<&'static str>;
}

pub fn format(arguments: Arguments) -> String;
pub fn write(output: &mut dyn Write, arguments: Arguments) -> Result;

pub trait Write {
    fn write_str(&mut self, text: &str) -> Result;
    fn write_char(&mut self, character: char) -> Result;
    fn write_fmt(&mut self, arguments: Arguments) -> Result;
}

impl<W: Write + ?Sized> Write for &mut W {}

pub struct Formatter<'a> { private: () }

impl<'a> Formatter<'a> {
    pub fn write_str(&mut self, text: &str) -> Result;
    pub fn pad(&mut self, text: &str) -> Result;
    pub fn write_fmt(&mut self, arguments: Arguments) -> Result;
    pub fn pad_integral(&mut self, nonnegative: bool, prefix: &str, digits: &str) -> Result;
    pub fn fill(&self) -> char;
    pub fn align(&self) -> Option<Alignment>;
    pub fn width(&self) -> Option<usize>;
    pub fn precision(&self) -> Option<usize>;
    pub fn sign_plus(&self) -> bool;
    pub fn sign_minus(&self) -> bool;
    pub fn alternate(&self) -> bool;
    pub fn sign_aware_zero_pad(&self) -> bool;
    pub fn debug_struct(&mut self, name: &str) -> DebugStruct;
    pub fn debug_tuple(&mut self, name: &str) -> DebugTuple;
    pub fn debug_list(&mut self) -> DebugList;
    pub fn debug_set(&mut self) -> DebugSet;
    pub fn debug_map(&mut self) -> DebugMap;
}

impl<'a> Write for Formatter<'a> {}

pub struct DebugStruct<'a, 'b> { private: () }

impl<'a, 'b: 'a> DebugStruct<'a, 'b> {
    pub fn field(&mut self, name: &str, value: &dyn Debug) -> &mut Self;
    pub fn finish(&mut self) -> Result;
    pub fn finish_non_exhaustive(&mut self) -> Result;
}

pub struct DebugTuple<'a, 'b> { private: () }

impl<'a, 'b: 'a> DebugTuple<'a, 'b> {
    pub fn field(&mut self, value: &dyn Debug) -> &mut Self;
    pub fn finish(&mut self) -> Result;
}

pub struct DebugList<'a, 'b> { private: () }

pub struct DebugSet<'a, 'b> { private: () }

pub struct DebugMap<'a, 'b> { private: () }

pub trait Debug {
    fn fmt(&self, f: &mut Formatter) -> Result;
}

pub trait Display {
    fn fmt(&self, f: &mut Formatter) -> Result;
}

impl<T: Debug + ?Sized> Debug for &T {}
impl<T: Display + ?Sized> Display for &T {}

pub trait Binary {
    fn fmt(&self, f: &mut Formatter) -> Result;
}

pub trait Octal {
    fn fmt(&self, f: &mut Formatter) -> Result;
}

pub trait LowerHex {
    fn fmt(&self, f: &mut Formatter) -> Result;
}

pub trait UpperHex {
    fn fmt(&self, f: &mut Formatter) -> Result;
}

pub trait LowerExp {
    fn fmt(&self, f: &mut Formatter) -> Result;
}

pub trait UpperExp {
    fn fmt(&self, f: &mut Formatter) -> Result;
}

pub trait Pointer {
    fn fmt(&self, f: &mut Formatter) -> Result;
}
