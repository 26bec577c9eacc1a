mod shape;
pub use shape::Shape;

pub fn area(shape: &Shape) -> f32 {
    match shape {
        Shape::Dot => 0.0,
        Shape::Circle { radius } => std::f32::consts::PI * radius * radius,
    }
}

pub fn grade(score: u8) -> &'static str {
    match score {
        0..=49 => "fail",
        50..=100 => "pass",
        100 => "perfect",
        _ => "out of range",
    }
}

pub const GRID_STEP: f32 = 0.1;
pub const WORLD_WIDTH: f32 = 16_777_217.0;
