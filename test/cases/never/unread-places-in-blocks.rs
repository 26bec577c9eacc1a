//@ judge: dialect
//@ edition: 2024
#![feature(never_type)]

pub unsafe fn assigned_to_nothing(pointer: *const !) -> u8 {
    _ = *pointer; //~ never_place_not_read
}

pub unsafe fn borrowed(pointer: *const !) -> u8 {
    &*pointer; //~ never_place_not_read
}

pub fn in_an_inner_block(pointer: *const !, early: bool) -> u8 {
    if early {
        return 0;
    }
    unsafe {
        let _ = *pointer; //~ never_place_not_read
    }
}

pub unsafe fn as_the_else_of_a_let(pointer: *const !, found: Option<u8>) {
    let Some(n) = found else {
        let _ = *pointer; //~ never_place_not_read
    };
}

fn stop() -> ! {
    loop {}
}

pub unsafe fn something_else_diverges(pointer: *const !) -> u8 {
    let _ = *pointer;
    stop();
}
