//! A point that moves along an orbit, with a wide exponent and if need be twice the digits.

use corrigenda_expr::{Func, Long, Scalar, Wide};

use crate::map::{Engine, LARGEST, Map};
use crate::{Reason, Stop};

/// The least and most steps for which an orbit beyond [`LARGEST`] may yet turn back or level off.
const LOOK_AHEAD: [usize; 2] = [64, 2048];

#[derive(Clone, Debug)]
pub(crate) struct Walker {
    pub(crate) map: Map,
    /// The floats nearest to the working coordinates. To move the walker, use `place`.
    pub(crate) point: Vec<f64>,
    pub(crate) n: usize,
    coordinates: Vec<Long>,
    /// The point one step ago; empty at the start.
    before: Vec<f64>,
    /// The parameter values and the programs, where steps are made with twice the digits.
    long: Option<Box<(Vec<Long>, Engine<Long>)>>,
    /// Noise in the last digits. It keeps an orbit off repellers that only exact binary
    /// fractions can reach, as every float reaches 0 under the tent map.
    dither: Option<fastrand::Rng>,
    /// The step until which a huge size is known to be passing.
    excused_until: usize,
    slopes: Vec<Long>,
    gaps: Vec<Wide>,
}

impl Walker {
    pub(crate) fn new(map: Map, start: &[f64], n: usize) -> Self {
        let point = map.to_working(start);
        Self {
            coordinates: point.iter().map(|&x| x.into()).collect(),
            slopes: vec![Long::default(); point.len().pow(2)],
            point,
            map,
            n,
            before: Vec::new(),
            long: None,
            dither: None,
            excused_until: 0,
            gaps: Vec::new(),
        }
    }

    /// The noise breaks what the map conserves, so the domain is no longer looked at. An orbit
    /// that needs twice the digits gets no noise.
    pub(crate) fn dithered(mut self) -> Self {
        self.dither = self.long.is_none().then(|| fastrand::Rng::with_seed(1));
        self
    }

    /// The work of a step, in instructions with the usual digits.
    pub(crate) fn cost(&self) -> usize {
        self.map.cost() * self.slowness()
    }

    /// How many times as long a step takes as one with the usual digits.
    pub(crate) fn slowness(&self) -> usize {
        if self.long.is_some() { 16 } else { 1 }
    }

    /// Goes on with twice the digits, at these parameter values.
    pub(crate) fn lengthened(mut self, values: &[Long]) -> Self {
        self.long = Some(Box::new((values.to_vec(), self.map.long_engine(values))));
        self
    }

    /// Goes on however large the state becomes.
    pub(crate) fn unbounded(self) -> Self {
        Self { excused_until: usize::MAX, ..self }
    }

    /// Goes on with the usual digits.
    pub(crate) fn shortened(mut self) -> Self {
        self.long = None;
        self
    }

    pub(crate) fn coordinates(&self) -> &[Long] {
        &self.coordinates
    }

    /// Moves to these working coordinates.
    pub(crate) fn place(&mut self, coordinates: Vec<Long>) {
        self.point = coordinates.iter().map(|x| x.to_f64()).collect();
        self.coordinates = coordinates;
        self.before.clear();
    }

    /// Goes on from the same state in the working coordinates of another map.
    pub(crate) fn change_map(&mut self, map: Map) {
        let convert = |(i, x): (usize, &Long)| match (self.map.logged[i], map.logged[i]) {
            (true, false) => Long::call(Func::Exp, x),
            (false, true) => Long::call(Func::Ln, x),
            _ => *x,
        };
        self.place(self.coordinates.iter().enumerate().map(convert).collect());
        if let Some(long) = &mut self.long {
            long.1 = map.long_engine(&long.0);
        }
        self.map = map;
    }

    /// The parameter values that it steps with.
    pub(crate) fn values(&self) -> Vec<Long> {
        match &self.long {
            Some(long) => long.0.clone(),
            None => self.map.parameters().iter().map(|&x| x.into()).collect(),
        }
    }

    /// Whether it steps with twice the digits.
    pub(crate) fn is_long(&self) -> bool {
        self.long.is_some()
    }

    pub(crate) fn state(&self) -> Vec<f64> {
        self.map.to_state(&self.point)
    }

    /// The state as measured from the map's origin, however small or large.
    pub(crate) fn centred(&self) -> Vec<Long> {
        let lift = |(x, &logged): (&Long, &bool)| match (logged, &self.long) {
            (false, _) => *x,
            (true, None) => Wide::call(Func::Exp, &x.to_wide()).into(),
            (true, Some(_)) => Long::call(Func::Exp, x),
        };
        self.coordinates.iter().zip(&self.map.logged).map(lift).collect()
    }

    /// The logarithm of each variable's size.
    pub(crate) fn depths(&self) -> Vec<f64> {
        let depth =
            |(x, &logged): (&Long, &bool)| if logged { x.to_f64() } else { x.to_wide().ln_size() };
        self.coordinates.iter().zip(&self.map.logged).map(depth).collect()
    }

    /// The values whose signs say which piece of the map applies here.
    pub(crate) fn switches(&mut self) -> Vec<Wide> {
        let phase = self.map.phase(self.n);
        match &mut self.long {
            _ if !self.map.has_kinks() => Vec::new(),
            Some(long) => long.1.switches(&self.coordinates, phase),
            None => self.map.engine.switches(&self.coordinates, phase),
        }
    }

    /// The coordinates, then the values whose signs say which piece applies and whether the point is in the domain.
    pub(crate) fn bearings(&mut self) -> Vec<f64> {
        let (mut gaps, phase) = (Vec::new(), self.map.phase(self.n));
        self.map.engine.gaps(&self.coordinates, phase, &mut gaps);
        let signed = self.switches().into_iter().chain(gaps).map(Wide::to_f64);
        self.point.iter().copied().chain(signed).collect()
    }

    /// Fails if the orbit cannot go on from here.
    pub(crate) fn inspect(&mut self) -> Result<(), Stop> {
        let step = self.n;
        self.obstacle().map_or(Ok(()), |reason| Err(Stop { step, reason }))
    }

    fn obstacle(&mut self) -> Option<Reason> {
        for i in 0..self.point.len() {
            let x = self.point[i];
            if x.is_nan() {
                return Some(Reason::Undefined);
            } else if self.map.is_huge(i, x) && self.n >= self.excused_until && self.keeps_growing()
            {
                return Some(Reason::Overflow);
            } else if x == f64::NEG_INFINITY && self.map.logged[i] {
                return Some(Reason::Underflow);
            }
        }
        (self.map.has_domain() && self.dither.is_none()).then_some(())?;
        let phase = self.map.phase(self.n);
        match &mut self.long {
            Some(long) => long.1.gaps(&self.coordinates, phase, &mut self.gaps),
            None => self.map.engine.gaps(&self.coordinates, phase, &mut self.gaps),
        }
        let before = Some(&self.before[..]).filter(|before| !before.is_empty());
        self.map.is_outside(&self.gaps, &self.point, before, self.n).then_some(Reason::LeftDomain)
    }

    /// Whether an orbit that is huge now stays so and grows further.
    fn keeps_growing(&mut self) -> bool {
        /// The logarithm of a size far beyond any literal, and of one whose exponent loses digits.
        const BEYOND_LITERALS: f64 = 2000.0;
        const BEYOND_RETURN: f64 = 1e15;
        let size = |walker: &Self| walker.depths().into_iter().fold(f64::MIN, f64::max);
        let mut ahead = Self { excused_until: usize::MAX, ..self.clone() };
        let mut sizes = vec![size(self)];
        while let Some(&last) = sizes.last().filter(|&&last| last >= LARGEST.ln()) {
            let (count, is_rising) = (sizes.len(), last > sizes[sizes.len() / 2] + 1e-6);
            let is_gone = count > LOOK_AHEAD[0] && last > BEYOND_LITERALS || count > LOOK_AHEAD[1];
            if is_gone && is_rising || last > BEYOND_RETURN || ahead.step().is_err() {
                return true;
            } else if count > LOOK_AHEAD[1] {
                break;
            }
            sizes.push(size(&ahead));
        }
        self.excused_until = ahead.n;
        false
    }

    pub(crate) fn step(&mut self) -> Result<(), Stop> {
        self.step_long(&mut [])
    }

    /// Steps, and stores the Jacobian at the point left behind.
    pub(crate) fn step_tangent(&mut self, jacobian: &mut [f64]) -> Result<(), Stop> {
        let mut slopes = std::mem::take(&mut self.slopes);
        let outcome = self.step_long(&mut slopes);
        jacobian.iter_mut().zip(&slopes).for_each(|(slot, slope)| *slot = slope.to_f64());
        self.slopes = slopes;
        outcome
    }

    /// As [`step_tangent`](Self::step_tangent), with all the digits that the walker has.
    pub(crate) fn step_long(&mut self, jacobian: &mut [Long]) -> Result<(), Stop> {
        let phase = self.map.phase(self.n);
        match &mut self.long {
            Some(long) => long.1.step(&mut self.coordinates, phase, jacobian),
            None => self.map.engine.step(&mut self.coordinates, phase, jacobian),
        }
        self.n += 1;
        if let Some(random) = &mut self.dither {
            // Shrinking, never growing, keeps an interval such as [0, 1] invariant.
            for x in &mut self.coordinates {
                *x = (x.to_wide() * (1.0 - 1e-14 * random.f64()).into()).into();
            }
        }
        std::mem::swap(&mut self.before, &mut self.point);
        self.point.clear();
        self.point.extend(self.coordinates.iter().map(|x| x.to_f64()));
        self.inspect()
    }
}
