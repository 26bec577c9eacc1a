use crate::ops::{Add, Div, Mul, Sub};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Default)]
pub struct Duration { private: () }

impl Duration {
    pub const ZERO: Duration;
    pub const MAX: Duration;
    pub fn new(seconds: u64, nanoseconds: u32) -> Duration;
    pub fn from_secs(count: u64) -> Duration;
    pub fn from_millis(count: u64) -> Duration;
    pub fn from_micros(count: u64) -> Duration;
    pub fn from_nanos(count: u64) -> Duration;
    pub fn from_secs_f64(seconds: f64) -> Duration;
    pub fn from_secs_f32(seconds: f32) -> Duration;
    pub fn try_from_secs_f64(seconds: f64) -> Result<Duration, TryFromFloatSecsError>;
    pub fn try_from_secs_f32(seconds: f32) -> Result<Duration, TryFromFloatSecsError>;
    pub fn is_zero(&self) -> bool;
    pub fn as_secs(&self) -> u64;
    pub fn as_secs_f64(&self) -> f64;
    pub fn as_secs_f32(&self) -> f32;
    pub fn as_millis(&self) -> u128;
    pub fn as_micros(&self) -> u128;
    pub fn as_nanos(&self) -> u128;
    pub fn subsec_millis(&self) -> u32;
    pub fn subsec_micros(&self) -> u32;
    pub fn subsec_nanos(&self) -> u32;
    pub fn checked_add(self, other: Duration) -> Option<Duration>;
    pub fn checked_sub(self, other: Duration) -> Option<Duration>;
    pub fn checked_mul(self, by: u32) -> Option<Duration>;
    pub fn checked_div(self, by: u32) -> Option<Duration>;
    pub fn saturating_add(self, other: Duration) -> Duration;
    pub fn saturating_sub(self, other: Duration) -> Duration;
    pub fn abs_diff(self, other: Duration) -> Duration;
    pub fn saturating_mul(self, by: u32) -> Duration;
    pub fn mul_f64(self, by: f64) -> Duration;
    pub fn div_f64(self, by: f64) -> Duration;
}

impl Add<Duration> for Duration { type Output = Duration; }
impl Sub<Duration> for Duration { type Output = Duration; }
impl Mul<u32> for Duration { type Output = Duration; }
impl Div<u32> for Duration { type Output = Duration; }

#[derive(Clone, PartialEq, Eq, Debug)]
pub struct TryFromFloatSecsError { private: () }

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Instant { private: () }

impl Instant {
    pub fn now() -> Instant;
    pub fn elapsed(&self) -> Duration;
    pub fn duration_since(&self, earlier: Instant) -> Duration;
    pub fn saturating_duration_since(&self, earlier: Instant) -> Duration;
    pub fn checked_duration_since(&self, earlier: Instant) -> Option<Duration>;
    pub fn checked_add(&self, duration: Duration) -> Option<Instant>;
    pub fn checked_sub(&self, duration: Duration) -> Option<Instant>;
}

impl Add<Duration> for Instant { type Output = Instant; }
impl Sub<Duration> for Instant { type Output = Instant; }
impl Sub<Instant> for Instant { type Output = Duration; }

pub const UNIX_EPOCH: SystemTime;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct SystemTime { private: () }

impl SystemTime {
    pub const UNIX_EPOCH: SystemTime;
    pub fn now() -> SystemTime;
    pub fn elapsed(&self) -> Result<Duration, SystemTimeError>;
    pub fn duration_since(&self, earlier: SystemTime) -> Result<Duration, SystemTimeError>;
    pub fn checked_add(&self, duration: Duration) -> Option<SystemTime>;
    pub fn checked_sub(&self, duration: Duration) -> Option<SystemTime>;
}

impl Add<Duration> for SystemTime { type Output = SystemTime; }
impl Sub<Duration> for SystemTime { type Output = SystemTime; }

#[derive(Clone, Debug)]
pub struct SystemTimeError { private: () }

impl SystemTimeError {
    pub fn duration(&self) -> Duration;
}
