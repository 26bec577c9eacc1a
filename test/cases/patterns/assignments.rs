pub enum Shape { Circle(u8), Dot }
pub struct Pair { a: Option<u8>, b: u8 }
pub struct Wrapper(u8, u8);

pub fn variant(found: Option<u8>, mut x: u8) -> u8 {
    Some(x) = found; //~ E0005 `None`
    x
}

pub fn refutable(found: Option<u8>, shape: Shape, pair: Pair, bytes: &[u8], mut out: [u8; 2]) {
    let (mut x, mut y);
    Shape::Circle(out[0]) = shape; //~ E0005 `Shape::Dot`
    (Some(x), y) = (found, 1); //~ E0005 `(None, _)`
    Pair { a: Some(x), b: y } = pair; //~ E0005 `Pair { a: None, .. }`
    [x, y] = *bytes; //~ E0005 `[]` `[_]` `[_, _, _, ..]`
    [x, ..] = *bytes; //~ E0005 `[]`
}

pub fn irrefutable(pair: Pair, wrapper: Wrapper, sure: Result<u8, std::convert::Infallible>, three: [u8; 3]) {
    let (mut x, mut y);
    (x, y) = (1, 2);
    [x, y] = [y, x];
    [x, .., y] = three;
    Pair { b: x, .. } = pair;
    Wrapper(x, _) = wrapper;
    Ok(y) = sure;
}
