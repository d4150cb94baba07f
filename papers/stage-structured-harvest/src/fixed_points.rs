//! The fixed points of Theorem 2.1, and the classes of Theorems 2.3 to 2.6, corrected and completed.

use corrigenda_model::Class;

use crate::{Model, State};

impl Model {
    /// e0, where all three populations are absent.
    pub const EXTINCTION: State = State::new(0.0, 0.0, 0.0);

    /// e1, where the prey is alone. It exists for r > 1 + h.
    pub fn prey_only(&self) -> Option<State> {
        let prey = self.capacity();
        (prey > 0.0).then(|| State::new(prey, 0.0, 0.0))
    }

    /// e2, which is fixed for any positive number of `adults` when c = (1 + r2)(1 + r1 + D).
    ///
    /// Theorem 2.5, corrected: these points form a line, so each has the
    /// multiplier 1 and is non-hyperbolic.
    pub fn predator_only(&self, adults: f64) -> Option<State> {
        (adults > 0.0 && self.c == self.replacement_threshold(0.0))
            .then(|| State::new(0.0, (1.0 + self.r2) * adults, adults))
    }

    /// e3, the fixed point with all three populations, where every coordinate is positive.
    pub fn coexistence(&self) -> Option<State> {
        let juveniles_per_adult = self.c / (1.0 + self.juvenile_loss());
        // The adults are steady where f x / (1 + b x) makes up this deficit.
        let deficit = 1.0 + self.r2 - juveniles_per_adult;
        let prey = deficit / (self.f - self.b * deficit);
        let adults = (1.0 + self.b * prey) * (self.capacity() - prey) / self.a;
        (prey > 0.0 && adults > 0.0).then(|| State::new(prey, juveniles_per_adult * adults, adults))
    }

    /// Theorem 2.3, completed.
    pub fn extinction_class(&self) -> Class {
        Class::sink_below(self.r, 1.0 + self.h).beside(self.invasion_class(0.0))
    }

    /// Theorem 2.4, completed, with m2 = (1 - r2 + g)(1 - r1 - D) for g = f x / (1 + b x).
    pub fn prey_only_class(&self) -> Option<Class> {
        let prey = self.prey_only()?.x;
        Some(Class::sink_below(self.r, 3.0 + self.h).beside(self.invasion_class(prey)))
    }

    /// The complete classification of e3, in place of Theorem 2.6.
    ///
    /// F(1) is positive there, so a multiplier reaches the unit circle only at -1
    /// or as one of a complex pair. The source test is the sink test applied to
    /// the polynomial whose roots are the reciprocals.
    pub fn coexistence_class(&self) -> Option<Class> {
        let [a0, a1, a2] = self.characteristic(&self.coexistence()?);
        let at_minus_one = a2 + a0 - 1.0 - a1;
        let (gap, room) = (a1 - a0 * a2, 1.0 - a0 * a0);
        let has_unit_pair = gap == room && (a2 - a0).abs() < 2.0;
        Some(if at_minus_one == 0.0 || has_unit_pair {
            Class::NonHyperbolic
        } else if at_minus_one < 0.0 && gap.abs() < room {
            Class::Sink
        } else if at_minus_one > 0.0 && a0 > 1.0 && gap.abs() < -room {
            Class::Source
        } else {
            Class::Saddle
        })
    }

    /// The coefficients a0, a1 and a2 of F(t) = (t - own)(t - 1)(t + w) + coupling (t + w2) at e3.
    ///
    /// Since c = (1 + w1)(1 + w2) there, the predators' block has the multipliers
    /// 1 and -w, with w = 1 + w1 + w2.
    fn characteristic(&self, e3: &State) -> [f64; 3] {
        let k = 1.0 + self.b * e3.x;
        let own = 1.0 - e3.x + self.a * self.b * e3.x * e3.z / (k * k);
        let coupling = self.a * self.f * e3.x * e3.z / k.powi(3);
        let w = 1.0 + self.adult_loss(e3.x) + self.juvenile_loss();
        [own * w + coupling * self.juvenile_loss(), own - w * (1.0 + own) + coupling, w - 1.0 - own]
    }

    /// The class of the predators' block of the Jacobian where there are none, beside `prey`.
    ///
    /// Its characteristic polynomial is (t + w1)(t + w2) - c. That is m1 - c at 1
    /// and m2 - c at -1, and its constant term exceeds 1 for c below m3.
    fn invasion_class(&self, prey: f64) -> Class {
        let (w1, w2) = (self.adult_loss(prey), self.juvenile_loss());
        let m1 = self.replacement_threshold(prey);
        let (m2, m3) = ((1.0 - w1) * (1.0 - w2), w1 * w2 - 1.0);
        if self.c < m1 {
            Class::of_pair(m2 - self.c, m3 - self.c)
        } else if self.c == m1 {
            Class::NonHyperbolic
        } else {
            // One root exceeds 1, and the other is below -1 for c above m2.
            Class::Source.beside(Class::sink_below(self.c, m2))
        }
    }

    /// The birth rate c at which the predators just replace themselves beside `prey`.
    fn replacement_threshold(&self, prey: f64) -> f64 {
        (1.0 + self.adult_loss(prey)) * (1.0 + self.juvenile_loss())
    }

    fn capacity(&self) -> f64 {
        self.r - self.h - 1.0
    }
}
