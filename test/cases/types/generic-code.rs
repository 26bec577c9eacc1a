// The bounds of the code that a match is in tell what its types hold, and which impls apply.
use std::convert::Infallible;

pub trait Reader {
    type Offset;
    fn find(&self, _: u64) -> u8 { 0 }
}

pub struct Entry<R: Reader> {
    pub offset: R::Offset,
}

impl<R: Reader> Entry<R> {
    pub fn find(&self, _: u64) -> Option<u32> { None }
}

pub fn any_reader<R: Reader>(next: Option<Entry<R>>, entry: &Entry<R>) {
    match next { //~ E0004 `Some(_)`
        None => {}
    }
    match entry.find(1) { //~ E0004 `Some(_)`
        None => {}
    }
}

pub struct Entries<R: Reader>(pub Option<Entry<R>>);

impl<R: Reader> Entries<R> {
    pub fn without_offsets(self) where R: Reader<Offset = Infallible> {
        match self.0 {
            None => {}
        }
    }
}

pub fn small_offsets<R: Reader<Offset = bool>>(entry: Entry<R>) {
    match entry { //~ E0004 `Entry { offset: false }`
        Entry { offset: true } => {}
    }
}
