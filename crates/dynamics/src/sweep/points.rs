//! The parameter values that a sweep visits.

/// Evenly spaced values of one parameter, both ends included.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    parameter: usize,
    range: [f64; 2],
    count: usize,
}

impl Span {
    /// `count` values for the parameter at this position among the system's.
    pub fn new(parameter: usize, range: [f64; 2], count: usize) -> Self {
        Self { parameter, range, count }
    }

    /// The value at `index`.
    pub fn value(&self, index: usize) -> f64 {
        between(self.range, index as f64 / (self.count.max(2) - 1) as f64)
    }
}

fn between([from, to]: [f64; 2], share: f64) -> f64 {
    if from == to { from } else { from * (1.0 - share) + to * share }
}

pub(super) enum Points<'a> {
    List(&'a [Vec<f64>]),
    /// These values, with some replaced from the spans. The first span runs fastest.
    Grid(&'a [f64], &'a [Span]),
}

impl Points<'_> {
    pub(super) fn len(&self) -> usize {
        match self {
            Self::List(points) => points.len(),
            Self::Grid(_, spans) => spans.iter().map(|span| span.count).product(),
        }
    }

    pub(super) fn value(&self, mut index: usize, parameter: usize) -> f64 {
        match self {
            Self::List(points) => points[index][parameter],
            Self::Grid(values, spans) => {
                for span in *spans {
                    if span.parameter == parameter {
                        return span.value(index % span.count);
                    }
                    index /= span.count;
                }
                values[parameter]
            }
        }
    }

    /// Parameter values at which to ask what the map is like: two opposite corners of the
    /// points' box, and a place inside that is special in no way. There must be a point.
    pub(super) fn probes(&self) -> [Vec<f64>; 3] {
        let ranges: Vec<[f64; 2]> = match self {
            Self::List(points) => (0..points[0].len())
                .map(|i| points.iter().map(move |point| point[i]))
                .map(|all| [all.clone().fold(f64::NAN, f64::min), all.fold(f64::NAN, f64::max)])
                .collect(),
            Self::Grid(values, _) => (0..values.len())
                .map(|i| [self.value(0, i), self.value(self.len() - 1, i)])
                .collect(),
        };
        let at = |share: fn(f64) -> f64| {
            ranges.iter().enumerate().map(|(i, &range)| between(range, share(i as f64))).collect()
        };
        [at(|_| 0.0), at(|_| 1.0), at(|i| (2.0 + i).ln().fract())]
    }
}
