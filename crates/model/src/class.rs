//! The four classes of fixed point.

/// Where the multipliers of a fixed point lie with respect to the unit circle.
///
/// The constructors compare floats exactly, so within rounding error of a
/// boundary they may return the class on either side of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// All are inside.
    Sink,
    /// All are outside.
    Source,
    /// Some are inside and the rest are outside.
    Saddle,
    /// At least one is on the circle.
    NonHyperbolic,
}

impl Class {
    /// The class that real multipliers, or the moduli of complex ones, give.
    ///
    /// # Panics
    /// If there are none, or one is NaN.
    pub fn of_multipliers(multipliers: impl IntoIterator<Item = f64>) -> Self {
        multipliers
            .into_iter()
            .map(|multiplier| Self::sink_below(multiplier.abs(), 1.0))
            .reduce(Self::beside)
            .expect("a fixed point has at least one multiplier")
    }

    /// The class of a multiplier that leaves the unit circle as `value` rises through `threshold`.
    ///
    /// # Panics
    /// If either is NaN.
    pub fn sink_below(value: f64, threshold: f64) -> Self {
        match value.partial_cmp(&threshold).expect("NaN has no class") {
            std::cmp::Ordering::Less => Self::Sink,
            std::cmp::Ordering::Equal => Self::NonHyperbolic,
            std::cmp::Ordering::Greater => Self::Source,
        }
    }

    /// The class of two multipliers whose characteristic polynomial F has F(1) > 0.
    ///
    /// `flip` has the sign of F(-1), and `growth` that of the determinant less 1.
    /// F(-1) < 0 puts one root below -1 and the other in (-1, 1). With F(-1) > 0
    /// both lie on one side of the circle, and their product tells which.
    pub fn of_pair(flip: f64, growth: f64) -> Self {
        if flip < 0.0 {
            Self::Saddle
        } else if flip == 0.0 {
            Self::NonHyperbolic
        } else {
            Self::sink_below(growth, 0.0)
        }
    }

    /// The class of a block-triangular Jacobian whose blocks have the classes `self` and `other`.
    #[must_use]
    pub fn beside(self, other: Self) -> Self {
        if self == other {
            self
        } else if self == Self::NonHyperbolic || other == Self::NonHyperbolic {
            Self::NonHyperbolic
        } else {
            Self::Saddle
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Class;

    #[test]
    fn one_multiplier_on_the_circle_decides() {
        assert_eq!(Class::of_multipliers([0.5, -0.9]), Class::Sink);
        assert_eq!(Class::of_multipliers([1.5, -2.0]), Class::Source);
        assert_eq!(Class::of_multipliers([0.5, -2.0, 0.1]), Class::Saddle);
        assert_eq!(Class::of_multipliers([0.5, 2.0, -1.0]), Class::NonHyperbolic);
    }

    #[test]
    fn a_pair_has_the_class_of_its_roots() {
        for (first, second) in [(0.5, -0.5), (2.0, 3.0), (-2.0, 0.25), (-1.0, 0.5), (-2.0, -3.0)] {
            let class = Class::of_pair((1.0 + first) * (1.0 + second), first * second - 1.0);
            assert_eq!(class, Class::of_multipliers([first, second]));
        }
        // The roots i and -i.
        assert_eq!(Class::of_pair(2.0, 0.0), Class::NonHyperbolic);
    }
}
