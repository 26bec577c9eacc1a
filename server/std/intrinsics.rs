#[derive(PartialEq, Eq, Debug)]
#[unstable]
pub enum AtomicOrdering {
    Relaxed,
    Release,
    Acquire,
    AcqRel,
    SeqCst,
}

pub mod mir {
    #[unstable]
    pub enum BasicBlock {
        Normal,
        Cleanup,
    }

    #[unstable]
    pub enum UnwindTerminateReason {
        Abi,
        InCleanup,
    }
}

pub mod simd {
    #[derive(PartialEq, Eq, Debug)]
    #[unstable]
    pub enum SimdAlign {
        Unaligned,
        Element,
        Vector,
    }
}
