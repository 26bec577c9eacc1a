//@ judge: dialect
pub enum Clock {
    System,
    #[cfg(test)]
    Frozen,
}

pub fn ticks(clock: Clock) -> bool {
    match clock { //~ broken_configuration `Clock::Frozen`
        Clock::System => true,
    }
}

pub enum Level { Plain, Traced }

// It fails in a release build.
pub fn is_traced(level: Level) -> bool {
    match level { //~ broken_configuration `Level::Traced`
        Level::Plain => false,
        #[cfg(debug_assertions)]
        Level::Traced => true,
    }
}

pub enum Lock {
    Spin,
    #[cfg(probed_a)]
    Futex,
}

// Silent: whoever sets these names may always set them together.
pub fn sleeps(lock: Lock) -> bool {
    match lock { //~ unchecked_match
        Lock::Spin => false,
        #[cfg(probed_b)]
        Lock::Futex => true,
    }
}
