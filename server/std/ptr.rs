pub fn null<T>() -> *const T;
pub fn null_mut<T>() -> *mut T;
pub fn from_ref<T: ?Sized>(value: &T) -> *const T;
pub fn from_mut<T: ?Sized>(value: &mut T) -> *mut T;
pub fn eq<T: ?Sized>(a: *const T, b: *const T) -> bool;
pub fn slice_from_raw_parts<T>(data: *const T, len: usize) -> *const [T];
pub fn slice_from_raw_parts_mut<T>(data: *mut T, len: usize) -> *mut [T];
pub unsafe fn read<T>(source: *const T) -> T;
pub unsafe fn read_unaligned<T>(source: *const T) -> T;
pub unsafe fn read_volatile<T>(source: *const T) -> T;
pub unsafe fn write<T>(place: *mut T, value: T);
pub unsafe fn write_unaligned<T>(place: *mut T, value: T);
pub unsafe fn write_volatile<T>(place: *mut T, value: T);
pub unsafe fn replace<T>(place: *mut T, value: T) -> T;
pub unsafe fn copy<T>(source: *const T, destination: *mut T, count: usize);
pub unsafe fn copy_nonoverlapping<T>(source: *const T, destination: *mut T, count: usize);
pub unsafe fn drop_in_place<T: ?Sized>(place: *mut T);

pub struct NonNull<T: ?Sized> { private: () }

impl<T: ?Sized> NonNull<T> {
    pub fn new(pointer: *mut T) -> Option<Self>;
    pub unsafe fn new_unchecked(pointer: *mut T) -> Self;
    pub fn dangling() -> Self where T: Sized;
    pub fn as_ptr(self) -> *mut T;
    pub unsafe fn as_ref<'a>(&self) -> &'a T;
    pub unsafe fn as_mut<'a>(&mut self) -> &'a mut T;
    pub fn cast<U>(self) -> NonNull<U>;
    pub unsafe fn add(self, count: usize) -> Self where T: Sized;
    pub unsafe fn sub(self, count: usize) -> Self where T: Sized;
    pub unsafe fn read(self) -> T where T: Sized;
    pub fn addr(self) -> crate::num::NonZero<usize>;
    pub unsafe fn offset(self, count: isize) -> Self where T: Sized;
    pub unsafe fn offset_from(self, origin: Self) -> isize where T: Sized;
}

impl<T: ?Sized> Clone for NonNull<T> {}
impl<T: ?Sized> Copy for NonNull<T> {}
impl<T: ?Sized> PartialEq for NonNull<T> {}
impl<T: ?Sized> Eq for NonNull<T> {}
impl<T: ?Sized> PartialOrd for NonNull<T> {}
impl<T: ?Sized> Ord for NonNull<T> {}
impl<T: ?Sized> From<&T> for NonNull<T> {}
impl<T: ?Sized> From<&mut T> for NonNull<T> {}
