pub trait Hash {
    fn hash<H: Hasher>(&self, state: &mut H);
}

pub trait Hasher {
    fn finish(&self) -> u64;
    fn write(&mut self, bytes: &[u8]);
    fn write_u8(&mut self, value: u8);
    fn write_u32(&mut self, value: u32);
    fn write_u64(&mut self, value: u64);
    fn write_usize(&mut self, value: usize);
}

pub trait BuildHasher {
    type Hasher: Hasher;
    fn build_hasher(&self) -> Self::Hasher;
    fn hash_one<T: Hash>(&self, value: T) -> u64;
}

pub struct BuildHasherDefault<H> { private: () }
impl<H> Clone for BuildHasherDefault<H> {}
impl<H> Default for BuildHasherDefault<H> {}
impl<H: Default + Hasher> BuildHasher for BuildHasherDefault<H> { type Hasher = H; }

#[derive(Clone, Default)]
pub struct RandomState { private: () }
impl BuildHasher for RandomState { type Hasher = DefaultHasher; }

impl RandomState {
    pub fn new() -> RandomState;
}

#[derive(Clone, Default)]
pub struct DefaultHasher { private: () }
impl Hasher for DefaultHasher {}

impl DefaultHasher {
    pub fn new() -> DefaultHasher;
}
