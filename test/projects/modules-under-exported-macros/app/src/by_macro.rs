base::keep! {
    pub fn is_taken(slot: base::slots::Slot) -> bool {
        match slot { base::taken!() => true } //~ E0004
    }
}
