impl<T: ?Sized> *const T {
    pub fn is_null(self) -> bool;
    pub fn cast<U>(self) -> *const U;
    pub fn cast_mut(self) -> *mut T;
    pub fn addr(self) -> usize;
    pub unsafe fn as_ref<'a>(self) -> Option<&'a T>;
    pub unsafe fn add(self, count: usize) -> Self where T: Sized;
    pub unsafe fn sub(self, count: usize) -> Self where T: Sized;
    pub unsafe fn offset(self, count: isize) -> Self where T: Sized;
    pub fn wrapping_add(self, count: usize) -> Self where T: Sized;
    pub fn wrapping_sub(self, count: usize) -> Self where T: Sized;
    pub unsafe fn offset_from(self, origin: *const T) -> isize where T: Sized;
    pub fn align_offset(self, align: usize) -> usize where T: Sized;
    pub unsafe fn read(self) -> T where T: Sized;
    pub unsafe fn read_unaligned(self) -> T where T: Sized;
    pub unsafe fn read_volatile(self) -> T where T: Sized;
    pub unsafe fn byte_add(self, count: usize) -> Self;
    pub unsafe fn byte_sub(self, count: usize) -> Self;
    pub unsafe fn byte_offset(self, count: isize) -> Self;
    pub fn wrapping_offset(self, count: isize) -> Self where T: Sized;
    pub unsafe fn offset_from_unsigned(self, origin: *const T) -> usize where T: Sized;
    pub fn with_addr(self, address: usize) -> Self;
    pub fn is_aligned(self) -> bool where T: Sized;
}

impl<T: ?Sized> *mut T {
    pub fn is_null(self) -> bool;
    pub fn cast<U>(self) -> *mut U;
    pub fn cast_const(self) -> *const T;
    pub fn addr(self) -> usize;
    pub unsafe fn as_ref<'a>(self) -> Option<&'a T>;
    pub unsafe fn as_mut<'a>(self) -> Option<&'a mut T>;
    pub unsafe fn add(self, count: usize) -> Self where T: Sized;
    pub unsafe fn sub(self, count: usize) -> Self where T: Sized;
    pub unsafe fn offset(self, count: isize) -> Self where T: Sized;
    pub fn wrapping_add(self, count: usize) -> Self where T: Sized;
    pub fn wrapping_sub(self, count: usize) -> Self where T: Sized;
    pub unsafe fn offset_from(self, origin: *const T) -> isize where T: Sized;
    pub fn align_offset(self, align: usize) -> usize where T: Sized;
    pub unsafe fn read(self) -> T where T: Sized;
    pub unsafe fn read_unaligned(self) -> T where T: Sized;
    pub unsafe fn read_volatile(self) -> T where T: Sized;
    pub unsafe fn write(self, value: T) where T: Sized;
    pub unsafe fn write_unaligned(self, value: T) where T: Sized;
    pub unsafe fn write_volatile(self, value: T) where T: Sized;
    pub unsafe fn replace(self, value: T) -> T where T: Sized;
    pub unsafe fn drop_in_place(self);
    pub unsafe fn byte_add(self, count: usize) -> Self;
    pub unsafe fn byte_sub(self, count: usize) -> Self;
    pub unsafe fn byte_offset(self, count: isize) -> Self;
    pub fn wrapping_offset(self, count: isize) -> Self where T: Sized;
    pub unsafe fn offset_from_unsigned(self, origin: *const T) -> usize where T: Sized;
    pub fn with_addr(self, address: usize) -> Self;
    pub fn is_aligned(self) -> bool where T: Sized;
}

impl<T> *const [T] {
    pub fn len(self) -> usize;
}

impl<T> *mut [T] {
    pub fn len(self) -> usize;
}
