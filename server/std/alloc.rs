#[derive(Clone, Copy, PartialEq, Eq, Debug, Hash)]
pub struct Layout { private: () }

impl Layout {
    pub fn new<T>() -> Layout;
    pub fn for_value<T: ?Sized>(value: &T) -> Layout;
    pub fn array<T>(count: usize) -> Result<Layout, LayoutError>;
    pub fn from_size_align(size: usize, align: usize) -> Result<Layout, LayoutError>;
    pub fn size(&self) -> usize;
    pub fn align(&self) -> usize;
    pub fn extend(&self, next: Layout) -> Result<(Layout, usize), LayoutError>;
    pub fn pad_to_align(&self) -> Layout;
    pub unsafe fn from_size_align_unchecked(size: usize, align: usize) -> Layout;
    pub fn align_to(&self, align: usize) -> Result<Layout, LayoutError>;
}

#[derive(Clone, PartialEq, Eq, Debug)]
pub struct LayoutError { private: () }

pub unsafe fn alloc(layout: Layout) -> *mut u8;
pub unsafe fn alloc_zeroed(layout: Layout) -> *mut u8;
pub unsafe fn realloc(pointer: *mut u8, layout: Layout, size: usize) -> *mut u8;
pub unsafe fn dealloc(pointer: *mut u8, layout: Layout);
pub fn handle_alloc_error(layout: Layout) -> !;
