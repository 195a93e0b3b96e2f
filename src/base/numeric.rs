//! Interpolation, extremes, and searches along one variable. Each search works inside a bracket,
//! never from a guess.

use std::ops::RangeInclusive;

/// Interpolates linearly, from `from` at a `share` of 0 to `to` at a `share` of 1.
pub fn lerp(from: f64, to: f64, share: f64) -> f64 {
    from * (1.0 - share) + to * share
}

/// Returns `count + 1` evenly spaced values, both ends included.
pub fn steps(from: f64, to: f64, count: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
    (0..=count).map(move |i| lerp(from, to, i as f64 / count as f64))
}

/// Returns the value at `key` in a table: linear between the entries, and level beyond them.
///
/// The `keys` must rise, and there must be at least two `values`. Keys that have no value are
/// ignored.
pub fn look_up(keys: &[f64], values: &[f64], key: f64) -> f64 {
    let keys = &keys[..values.len()];
    let above = keys
        .partition_point(|&entry| entry < key)
        .clamp(1, keys.len() - 1);
    let below = above - 1;
    let share = (key - keys[below]) / (keys[above] - keys[below]);
    lerp(values[below], values[above], share.clamp(0.0, 1.0))
}

/// The involute function, inv α = tan α − α: the polar angle of an involute at pressure angle α.
pub fn inv(angle: f64) -> f64 {
    angle.tan() - angle
}

/// Finds a zero of `f` between `a` and `b`, to rounding, or returns `None` if `f` has the same sign
/// at both.
///
/// This is Chandrupatla's method: inverse quadratic steps where they are safe, and bisection
/// elsewhere. `f` must be continuous between the two ends, which may come in either order.
pub fn root(f: impl Fn(f64) -> f64, mut a: f64, mut b: f64) -> Option<f64> {
    let (mut fa, mut fb) = (f(a), f(b));
    if fa == 0.0 {
        return Some(a);
    }
    if fb == 0.0 {
        return Some(b);
    }
    if fa.is_nan() || fb.is_nan() || (fa > 0.0) == (fb > 0.0) {
        return None;
    }
    let floor = f64::EPSILON * (b - a).abs() / 16.0;
    let mut share = 0.5;
    for _ in 0..200 {
        let x = a + share * (b - a);
        let fx = f(x);
        // `a` is the newest point, `b` the other end of the bracket, and `c` the end just dropped.
        let (c, fc);
        if (fx > 0.0) == (fa > 0.0) {
            (c, fc) = (a, fa);
        } else {
            (c, fc) = (b, fb);
            (b, fb) = (a, fa);
        }
        (a, fa) = (x, fx);
        // This is the smallest share of the bracket that still moves by more than rounding.
        let least = (f64::EPSILON * a.abs() + floor) / (b - a).abs();
        if least > 0.5 || fa == 0.0 {
            break;
        }
        // Chandrupatla's test says whether the inverse quadratic through the three points is
        // monotonic.
        let xi = (a - b) / (c - b);
        let phi = (fa - fb) / (fc - fb);
        share = if phi * phi < xi && (1.0 - phi).powi(2) < 1.0 - xi {
            fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        } else {
            0.5
        };
        share = share.clamp(least, 1.0 - least);
    }
    Some(if fa.abs() < fb.abs() { a } else { b })
}

/// Finds where `holds` turns false by bisecting `halvings` times. Returns the last bracket: the end
/// where it is true, and then the end where it is false.
///
/// `holds` must be true at `yes` and false at `no`. Neither end is checked.
pub fn bisect(
    holds: impl Fn(f64) -> bool,
    mut yes: f64,
    mut no: f64,
    halvings: usize,
) -> (f64, f64) {
    for _ in 0..halvings {
        let middle = (yes + no) / 2.0;
        if holds(middle) {
            yes = middle;
        } else {
            no = middle;
        }
    }
    (yes, no)
}

/// Returns where `f` is greatest, and its value there. The range is sampled in `samples` steps, and
/// the best sample is refined by golden-section search.
///
/// The range must rise, and `f` must have a single peak within a step of its best sample.
pub fn peak(f: impl Fn(f64) -> f64, range: RangeInclusive<f64>, samples: usize) -> (f64, f64) {
    /// The golden section's shorter share, (3 − √5) / 2.
    const GOLDEN: f64 = 0.381_966_011_250_105_2;
    let (from, to) = range.into_inner();
    let (mut best, mut highest) = (from, f64::NEG_INFINITY);
    for x in steps(from, to, samples) {
        let value = f(x);
        if value > highest {
            (best, highest) = (x, value);
        }
    }
    let step = (to - from) / samples as f64;
    let mut low = (best - step).max(from);
    let mut high = (best + step).min(to);
    for _ in 0..28 {
        // Try the wider side. The worse of the two points becomes an end of the bracket.
        let upward = high - best > best - low;
        let x = lerp(best, if upward { high } else { low }, GOLDEN);
        let value = f(x);
        if value > highest {
            if upward {
                low = best;
            } else {
                high = best;
            }
            (best, highest) = (x, value);
        } else if upward {
            high = x;
        } else {
            low = x;
        }
    }
    (best, highest)
}

/// Cuts 0..1 into the fewest pieces that each satisfy `fits`. Returns the cuts, 0 and 1 included.
///
/// The search is greedy: it makes each piece about as long as it can, by halving and then
/// bisecting. So any part of a piece that fits should fit too.
pub fn longest_steps(fits: impl Fn(f64, f64) -> bool) -> Vec<f64> {
    /// The shortest piece that is tried. It ends the search at a corner, where nothing fits.
    const SHORTEST: f64 = 1e-4;
    let mut cuts = vec![0.0];
    let mut start = 0.0;
    while !fits(start, 1.0) && start < 1.0 - 2.0 * SHORTEST {
        let mut reach = (1.0 - start) / 2.0;
        while reach > SHORTEST && !fits(start, start + reach) {
            reach /= 2.0;
        }
        let fits_to = |end: f64| fits(start, end);
        (start, _) = bisect(fits_to, start + reach, start + 2.0 * reach, 4);
        cuts.push(start);
    }
    // Share the last two pieces evenly, so that the last is no sliver.
    if let [.., before, last] = &mut cuts[..] {
        let middle = (*before + 1.0) / 2.0;
        if middle < *last && fits(middle, 1.0) && fits(*before, middle) {
            *last = middle;
        }
    }
    cuts.push(1.0);
    cuts
}

/// Returns the greatest common divisor of two counts.
pub fn gcd(first: u32, second: u32) -> u32 {
    if second == 0 {
        first
    } else {
        gcd(second, first % second)
    }
}

/// Returns the greatest of `values`, or minus infinity if there are none.
pub fn max_of(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::NEG_INFINITY, f64::max)
}

/// Returns the least of `values`, or infinity if there are none.
pub fn min_of(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::INFINITY, f64::min)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn root_reaches_rounding_and_needs_a_bracket() {
        assert!((root(|x| x * x - 2.0, 0.0, 9.0).unwrap() - 2f64.sqrt()).abs() < 1e-15);
        assert!((root(|x| (x - 0.3).powi(3), 1.0, 0.0).unwrap() - 0.3).abs() < 1e-14);
        assert_eq!(root(|x| x * x + 1.0, -1.0, 1.0), None);
    }

    #[test]
    fn peak_is_found_inside_and_at_an_end() {
        assert!((peak(f64::sin, 0.0..=3.0, 8).0 - std::f64::consts::FRAC_PI_2).abs() < 1e-5);
        assert_eq!(peak(f64::exp, 0.0..=1.0, 8).0, 1.0);
    }

    #[test]
    fn steps_are_as_long_as_they_may_be() {
        let cuts = longest_steps(|from, to| to - from <= 0.3);
        assert_eq!(cuts.len(), 5);
        assert!(
            cuts.windows(2)
                .all(|step| (0.2..=0.3).contains(&(step[1] - step[0])))
        );
    }
}
