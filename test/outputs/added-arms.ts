// Matches and functions that miss outputs, with the cursor at `$0`. The lines marked `+` are those that the fix adds.
// test/rustc/stable.test.ts has stable rustc compile the results.

const FUEL = "pub enum Fuel { Petrol, Gas(u8, u8), Battery { r#type: u16 } }\n";

const DIFFS = {
  "variants of every shape": `${FUEL}pub fn f(code: u8) -> Fuel {
    #[cfg_attr(nevermiss, exhaustive_output)]
    $0match code {
        1 => Fuel::Petrol,
+        _ if todo!() => Fuel::Gas(todo!(), todo!()),
+        _ if todo!() => Fuel::Battery { r#type: todo!() },
        // All the rest.
        _ => panic!(),
    }
}`,
  "a function, in the style of its other outputs": `${FUEL}impl Fuel {
    #[cfg_attr(nevermiss, exhaustive_output)]
    pub fn $0parse(name: &str) -> Result<Option<Self>, ()> {
        match name {
            "petrol" => Ok(Some(Self::Petrol)),
            "gas" => Ok(Some(Self::Gas(0, 0))),
+            _ if todo!() => Ok(Some(Self::Battery { r#type: todo!() })),
            _ => Err(()),
        }
    }
}`,
  "an enum that is not in scope": `pub mod road { pub enum Side { Left, Right } pub const LEFT: Side = Side::Left; }
pub fn f(code: u8) -> Option<&'static road::Side> {
    #[cfg_attr(nevermiss, exhaustive_output)]
    match $0code {
        0 => Some(&road::LEFT),
+        _ if todo!() => Some(&road::Side::Right),
        _ => None,
    }
}`,
  "arms that return": `pub fn f(code: u8) -> bool {
    #[cfg_attr(nevermiss, exhaustive_output)]
    match $0code {
+        _ if todo!() => return false,
        _ => return true,
    };
}`,
  "a few integers": `pub fn f(n: u8) -> u8 {
    #[cfg_attr(nevermiss, exhaustive_output)]
    match $0n {
        kept @ 2.. => kept,
+        _ if todo!() => 0,
+        _ if todo!() => 1,
        _ => 2,
    }
}`,
};

export const ADDED_ARMS = Object.entries(DIFFS).map(([name, diff]) => [
  name,
  diff.replace(/^\+.*\n/gm, ""),
  diff.replace(/^\+|\$0/gm, ""),
]);
