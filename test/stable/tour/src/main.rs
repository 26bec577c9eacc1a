//! Each pattern that rustc takes behind a gate, in each position. Lowered, the program has to print the same.
#![feature(never_patterns, deref_patterns, box_patterns, exhaustive_patterns, stmt_expr_attributes)]
#![allow(incomplete_features)]

use std::borrow::Cow;
use std::rc::Rc;

#[derive(Clone, Copy)]
enum Void {}

/// Shows when it is dropped, which no rewrite may change.
#[derive(Debug)]
struct Loud(u8);

impl Drop for Loud {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}

#[derive(Debug)]
enum Expr {
    Number(i32),
    Negate(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
}

struct Named {
    name: String,
    items: Vec<u8>,
}

fn never_patterns(result: &Result<u8, Void>, pair: (Option<Void>, bool)) -> u8 {
    let (Ok(a) | Err(!)) = result;
    let Ok(b) = result;
    let c = match result {
        Err(!),
        Ok(n) => *n,
    };
    let d = match result {
        Ok(n) | Err(!) => *n,
    };
    let e = match &pair {
        (Some(!), true),
        (None, true) => 1,
        (None | Some(!), false) => 2,
    };
    let f = match result {
        Ok(n) => *n,
    };
    let mut sum = 0;
    for Ok(n) | Err(!) in [result, result] {
        sum += n;
    }
    let closure = |(Ok(n) | Err(!)): &Result<u8, Void>| *n;
    a + b + c + d + e + f + sum + closure(result) + parameter(result)
}

fn parameter((Ok(n) | Err(!)): &Result<u8, Void>) -> u8 {
    *n
}

fn absurd(!: Void) -> u8 {}

fn absurd_reference(void: &Void) -> u8 {
    let ! = *void;
}

fn absurd_pointer(void: *const Void) -> u8 {
    unsafe { match *void { ! } }
}

fn simplify(expr: Expr) -> Expr {
    match expr {
        Expr::Negate(box Expr::Negate(box inner)) => simplify(inner),
        Expr::Add(box Expr::Number(0), box other) | Expr::Add(box other, box Expr::Number(0)) => simplify(other),
        Expr::Add(box Expr::Number(a), box Expr::Number(b)) if a < b => Expr::Number(a + b),
        other => other,
    }
}

fn describe(expr: &Expr) -> String {
    match expr {
        Expr::Number(n) => n.to_string(),
        Expr::Negate(Expr::Number(n)) => format!("minus {n}"),
        Expr::Negate(Expr::Negate(_) | Expr::Add(..)) => "minus something".into(),
        Expr::Add(Expr::Number(n @ 0..=9), other) if *n != 3 => format!("{n} plus {}", describe(other)),
        Expr::Add(..) => "a sum".into(),
    }
}

fn shape(items: Vec<u8>) -> u8 {
    match items {
        deref!([]) => 0,
        deref!([only]) => only,
        deref!([first, .., last]) if first == last => 100,
        deref!([_, ref rest @ ..]) => rest.len() as u8,
    }
}

fn nested(value: &Rc<Vec<Option<String>>>) -> usize {
    match value {
        [Some("a" | "b"), ..] => 1,
        [None, Some(text)] => text.len(),
        _ => 0,
    }
}

fn change(named: &mut Named) {
    match named {
        Named { name: "swap", items: [a, b] } => std::mem::swap(a, b),
        Named { items: [first, ..], name } => *first = name.len() as u8,
        Named { items: [], .. } => {}
    }
}

fn lets(mut items: Vec<u8>, text: Cow<str>) -> u8 {
    let mut sum = 0;
    if let deref!([1, second, ..]) = items {
        sum += second;
    }
    while let [.., last] = items {
        sum += last;
        items.pop();
    }
    let deref!("yes") = text else { return sum };
    let box (a, mut b) = Box::new((1, 2));
    b += a;
    for box n in [Box::new(3), Box::new(4)] {
        sum += n;
    }
    sum + b + unboxed(Box::new(5)) + u8::from(matches!(items, deref!([])))
}

fn unboxed(box n: Box<u8>) -> u8 {
    n
}

fn drops(value: Option<Box<(Loud, Loud)>>) {
    match value {
        Some(box (Loud(0), _)) => println!("zero"),
        Some(box (first, _second)) => println!("took {first:?}"),
        None => {}
    }
    println!("matched");
}

fn plain_through_boxes(boxed: Box<Option<u8>>, pair: Box<(u8, u8)>) -> u8 {
    if let Some(x) = boxed {
        println!("some {x}");
    }
    let Some(x) = boxed else { return 0 };
    let (a, b) = pair;
    x + a + b
}

fn hidden_never(result: &Box<Result<u8, Void>>) -> u8 {
    match result {
        Err(!),
        Ok(n) => *n,
    }
}

macro_rules! first_or {
    ($items:expr, $($default:expr)?) => {
        match $items {
            deref!([first, ..]) => first,
            _ => 0 $(+ $default)?,
        }
    };
}

macro_rules! infallible {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(!),
        }
    };
}

fn main() {
    let number = |n| Box::new(Expr::Number(n));
    println!("{}", never_patterns(&Ok(3), (None, false)));
    let _ = (absurd, absurd_reference, absurd_pointer);
    for expr in [
        Expr::Negate(Box::new(Expr::Negate(number(1)))),
        Expr::Negate(number(1)),
        Expr::Add(number(0), number(7)),
        Expr::Add(number(8), number(0)),
        Expr::Add(number(3), number(4)),
        Expr::Add(number(5), number(4)),
    ] {
        println!("{}", describe(&expr));
        println!("{:?}", simplify(expr));
    }
    for items in [vec![], vec![7], vec![2, 5, 2], vec![1, 5, 3]] {
        println!("{} {}", shape(items.clone()), first_or!(items.clone(), 9));
        println!("{} {}", lets(items.clone(), "yes".into()), lets(items, "no".into()));
    }
    for items in [vec![Some("b".to_string())], vec![None, Some("four".into())], vec![None]] {
        println!("{}", nested(&Rc::new(items)));
    }
    for name in ["swap", "other"] {
        let mut named = Named { name: name.into(), items: vec![1, 2] };
        change(&mut named);
        println!("{:?}", named.items);
    }
    drops(Some(Box::new((Loud(0), Loud(1)))));
    drops(Some(Box::new((Loud(2), Loud(3)))));
    println!("{}", infallible!(&Ok::<u8, Void>(4)));
    println!("{}", plain_through_boxes(Box::new(Some(1)), Box::new((2, 3))));
    println!("{}", hidden_never(&Box::new(Ok(5))));
    println!("{}", 1 + #[allow(unused_parens)] (2));
    println!("{}:{}", file!(), line!());
}
