#[unstable]
pub mod type_info;

use crate::ops::{Deref, DerefMut};

pub fn drop<T>(value: T);
pub fn forget<T>(value: T);
pub fn replace<T>(place: &mut T, value: T) -> T;
pub fn take<T: Default>(place: &mut T) -> T;
pub fn swap<T>(a: &mut T, b: &mut T);
pub fn size_of<T>() -> usize;
pub fn align_of<T>() -> usize;
pub fn size_of_val<T: ?Sized>(value: &T) -> usize;
pub fn align_of_val<T: ?Sized>(value: &T) -> usize;
pub fn needs_drop<T: ?Sized>() -> bool;
pub fn discriminant<T>(value: &T) -> Discriminant<T>;
pub unsafe fn zeroed<T>() -> T;
pub unsafe fn uninitialized<T>() -> T;
pub unsafe fn transmute<Src, Dst>(value: Src) -> Dst;
pub unsafe fn transmute_copy<Src, Dst>(value: &Src) -> Dst;

pub struct Discriminant<T> { private: () }
impl<T> Clone for Discriminant<T> {}
impl<T> Copy for Discriminant<T> {}
impl<T> PartialEq for Discriminant<T> {}
impl<T> Eq for Discriminant<T> {}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Default)]
pub struct ManuallyDrop<T: ?Sized> { private: () }

impl<T> ManuallyDrop<T> {
    pub fn new(value: T) -> ManuallyDrop<T>;
    pub fn into_inner(slot: ManuallyDrop<T>) -> T;
    pub unsafe fn take(slot: &mut ManuallyDrop<T>) -> T;
    pub unsafe fn drop(slot: &mut ManuallyDrop<T>);
}

impl<T: ?Sized> Deref for ManuallyDrop<T> { type Target = T; }
impl<T: ?Sized> DerefMut for ManuallyDrop<T> {}

pub struct MaybeUninit<T> { private: () }

impl<T> MaybeUninit<T> {
    pub fn new(value: T) -> MaybeUninit<T>;
    pub fn uninit() -> MaybeUninit<T>;
    pub fn zeroed() -> MaybeUninit<T>;
    pub fn write(&mut self, value: T) -> &mut T;
    pub fn as_ptr(&self) -> *const T;
    pub fn as_mut_ptr(&mut self) -> *mut T;
    pub unsafe fn assume_init(self) -> T;
    pub unsafe fn assume_init_read(&self) -> T;
    pub unsafe fn assume_init_ref(&self) -> &T;
    pub unsafe fn assume_init_mut(&mut self) -> &mut T;
    pub unsafe fn assume_init_drop(&mut self);
}

impl<T: Copy> Clone for MaybeUninit<T> {}
impl<T: Copy> Copy for MaybeUninit<T> {}
