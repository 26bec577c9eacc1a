pub enum Shape {
    Dot,
    Circle { radius: f32 },
    Line(f32),
    Rect { width: f32, height: f32 },
}
