// The `use` that gives a macro its second name is in the text of another macro, and not in that call's input.
#![allow(dead_code)]

mod when {
    macro_rules! always {
        ($($item:tt)*) => { $($item)* };
    }
    macro_rules! also_call_it {
        ($name:ident) => { pub(crate) use always as $name; };
    }
    also_call_it! { on_this_build }
}

when::on_this_build! {
    enum Light { On, Off }
}

fn is_on(light: Light) -> bool {
    match light { //~ E0004
        Light::On => true,
    }
}
