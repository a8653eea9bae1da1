//! Finds the values of the style keys under which the fewest lines change.

use rustc_hash::FxHashMap;

use super::code::{File, LEAST_GAIN, lost_lines};
use super::{Evidence, width};
use crate::cli::report::count;
use crate::keys::{Key, Override, STYLE_KEYS, Values};
use crate::options::Options;

/// The keys that the search leaves alone. The margin is chosen in `width.rs`. `reflow` would
/// discard the authors' line breaks, however few lines it changes today. The dialect is not a
/// matter of style.
const NOT_SEARCHED: [&str; 3] = [width::KEY, "line_breaks", "dialect"];

/// A value is chosen only if it reduces the changed lines by this share, as well as by
/// `LEAST_GAIN`.
const LEAST_SHARE: f64 = 0.02;

/// The size in bytes of the sample that a search starts on.
const SAMPLE_SIZE: usize = 500_000;
const LEAST_SAMPLE_FILES: usize = 20;

/// A value is ruled out if, on the sample, it changes a quarter more lines than the best value,
/// plus this many.
const SAMPLE_NOISE: usize = 50;

pub struct Search<'f> {
    files: &'f [&'f File],
    keys: Vec<&'static Key>,
    /// How many lines change, for each combination of values tried so far.
    costs: FxHashMap<Vec<usize>, usize>,
}

impl<'f> Search<'f> {
    pub fn new(files: &'f [&'f File], given: &[Override]) -> Self {
        let is_free = |key: &&Key| {
            !NOT_SEARCHED.contains(&key.name) && given.iter().all(|(set, _)| set.name != key.name)
        };
        Self {
            files,
            keys: STYLE_KEYS.iter().filter(is_free).collect(),
            costs: FxHashMap::default(),
        }
    }

    /// Sets `options` to the best values. A large project is first searched on a sample,
    /// which rules most values out; all files then decide among the rest.
    pub fn optimise(&mut self, options: &mut Options) {
        let mut steps: Vec<Override> =
            self.keys.iter().flat_map(|&key| values(key).map(move |value| (key, value))).collect();
        let stride = self.files.iter().map(|file| file.size()).sum::<usize>() / SAMPLE_SIZE;
        let files: Vec<_> = self.files.iter().copied().step_by(stride.max(1)).collect();
        if stride > 1 && files.len() >= LEAST_SAMPLE_FILES {
            let mut sample = Search::new(&files, &[]);
            sample.descend(&steps, options);
            let hopeless = sample.cost(options) * 5 / 4 + SAMPLE_NOISE;
            steps.retain(|&(key, value)| sample.cost(&with(options, key, value)) < hopeless);
        }
        self.descend(&steps, options);
    }

    /// Changes one key at a time, until no such step helps.
    fn descend(&mut self, steps: &[Override], options: &mut Options) {
        loop {
            let before = self.cost(options);
            for &(key, value) in steps {
                let (trial, best) = (with(options, key, value), self.cost(options));
                if best > 0 && self.cost(&trial) < best {
                    *options = trial;
                }
            }
            if self.cost(options) == before {
                return;
            }
        }
    }

    /// Resets each key to its default, unless clearly fewer lines change with its value. For
    /// code that is formatted already, a difference of one line is enough.
    pub fn keep_clear_gains(&mut self, options: &mut Options) -> Vec<Evidence> {
        let default = |key: &Key| (key.get)(&Options::default());
        let mut evidence = Vec::new();
        for key in self.keys.clone() {
            let plain = with(options, key, default(key));
            let (cost, plain_cost) = (self.cost(options), self.cost(&plain));
            let gain = plain_cost.saturating_sub(cost);
            let is_large = gain >= LEAST_GAIN && gain as f64 >= LEAST_SHARE * plain_cost as f64;
            if is_large || gain > 0 && cost == 0 {
                let (value, lines) = (key.values.show(default(key)), count(gain, "more line"));
                let text = format!("The default, {value}, would change about {lines}.");
                evidence.push(Evidence { key: key.name, text });
            } else {
                *options = plain;
            }
        }
        evidence
    }

    fn cost(&mut self, options: &Options) -> usize {
        let values = STYLE_KEYS.iter().map(|key| (key.get)(options)).collect();
        *self.costs.entry(values).or_insert_with(|| lost_lines(self.files, options))
    }
}

fn values(key: &Key) -> impl Iterator<Item = usize> {
    match &key.values {
        Values::Numbers(range) => *range.start()..*range.end() + 1,
        Values::Names { names, .. } => 0..names.len(),
    }
}

fn with(options: &Options, key: &Key, value: usize) -> Options {
    let mut changed = options.clone();
    (key.set)(&mut changed, value);
    changed
}
