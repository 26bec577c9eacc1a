// rustc checks that a match takes every variant.
// nevermiss can check that it gives every variant, and gives each only once.

pub enum Method {
    Get,
    Post,
    Put,
    Patch,
}

// `Patch` was added to the enum, and this parser never heard of it.
#[cfg_attr(nevermiss, exhaustive_output)]
pub fn parse(text: &str) -> Option<Method> {
    match text {
        "GET" => Some(Method::Get),
        "POST" => Some(Method::Post),
        "PUT" => Some(Method::Put),
        _ => None,
    }
}

// A line was copied, and only half changed.
#[cfg_attr(nevermiss, injective_output)]
pub fn name(method: Method) -> &'static str {
    match method {
        Method::Get => "GET",
        Method::Post => "POST",
        Method::Put => "PUT",
        Method::Patch => "PUT",
    }
}
