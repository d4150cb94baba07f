//! Sets of signs, and what sums and products do to them.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::ops::{BitAnd, BitOr, Not};

/// The signs that a real number may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signs(u8);

/// Each set as a comparison with zero, at the position of its bits.
const SYMBOLS: [&str; 8] = ["none", "<", "=", "<=", ">", "!=", ">=", "any"];

impl Signs {
    /// No sign.
    pub const NONE: Self = Self(0);
    /// Below zero.
    pub const NEGATIVE: Self = Self(1);
    /// Zero.
    pub const ZERO: Self = Self(2);
    /// Above zero.
    pub const POSITIVE: Self = Self(4);
    /// Every sign.
    pub const ANY: Self = Self(7);

    /// The sign of a number that compares so with zero.
    pub fn of(sign: Ordering) -> Self {
        match sign {
            Less => Self::NEGATIVE,
            Equal => Self::ZERO,
            Greater => Self::POSITIVE,
        }
    }

    pub(crate) fn named(symbol: &str) -> Option<Self> {
        (0..).zip(SYMBOLS).find(|(_, known)| *known == symbol).map(|(bits, _)| Self(bits))
    }

    /// The comparison with zero that allows exactly these signs.
    pub fn symbol(self) -> &'static str {
        SYMBOLS[usize::from(self.0)]
    }

    /// Whether every sign of `other` is among these.
    pub fn includes(self, other: Self) -> bool {
        other & self == other
    }

    /// The signs, one by one.
    pub fn each(self) -> impl Iterator<Item = Ordering> {
        [Less, Equal, Greater].into_iter().filter(move |&sign| self.includes(Self::of(sign)))
    }

    fn map(self, result: impl Fn(Ordering) -> Self) -> Self {
        self.each().map(result).fold(Self::NONE, Self::bitor)
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        self.map(|a| {
            other.map(
                |b| if a.is_ne() && a == b.reverse() { Self::ANY } else { Self::of(a.then(b)) },
            )
        })
    }

    /// The signs of a product.
    pub fn times(self, other: Self) -> Self {
        self.map(|a| other.map(|b| Self::of((a as i8 * b as i8).cmp(&0))))
    }

    /// For an exponent of at least 1.
    pub(crate) fn power(self, exponent: usize) -> Self {
        self.map(|a| Self::of(if a == Less && exponent.is_multiple_of(2) { Greater } else { a }))
    }
}

impl BitAnd for Signs {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Signs {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Not for Signs {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ Self::ANY.0)
    }
}
