use base::slots::Slot;
pub fn is_free(slot: Slot) -> bool {
    match slot { Slot::Free => true } //~ E0004
}
