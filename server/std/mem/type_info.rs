#[non_exhaustive]
#[unstable]
pub enum TypeKind {
    Tuple(Tuple),
    Array(Array),
    Slice(Slice),
    DynTrait(DynTrait),
    Struct(Struct),
    Enum(Enum),
    Union(Union),
    Bool(Bool),
    Char(Char),
    Int(Int),
    Float(Float),
    Str(Str),
    Reference(Reference),
    Pointer(Pointer),
    FnPtr(FnPtr),
    Other,
}

#[non_exhaustive]
#[unstable]
pub enum Generic {
    Lifetime(Lifetime),
    Type(GenericType),
    Const(Const),
}

#[non_exhaustive]
#[unstable]
pub enum Abi {
    Named(&'static str),
    ExternRust,
    ExternC,
}

#[unstable]
pub struct Array { private: () }

#[unstable]
pub struct Bool { private: () }

#[unstable]
pub struct Char { private: () }

#[unstable]
pub struct Const { private: () }

#[unstable]
pub struct DynTrait { private: () }

#[unstable]
pub struct Enum { private: () }

#[unstable]
pub struct Float { private: () }

#[unstable]
pub struct FnPtr { private: () }

#[unstable]
pub struct GenericType { private: () }

#[unstable]
pub struct Int { private: () }

#[unstable]
pub struct Lifetime { private: () }

#[unstable]
pub struct Pointer { private: () }

#[unstable]
pub struct Reference { private: () }

#[unstable]
pub struct Slice { private: () }

#[unstable]
pub struct Str { private: () }

#[unstable]
pub struct Struct { private: () }

#[unstable]
pub struct Tuple { private: () }

#[unstable]
pub struct Union { private: () }
