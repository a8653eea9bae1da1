//! Measures short runs of bytes, sixteen at a time. A loop over single bytes ends in a
//! branch that no processor can predict, and `memchr` takes too long to start.

use wide::u8x16;

const LANES: usize = 16;

/// How many bytes from `at` on are ASCII letters, digits or `_`.
pub fn word(bytes: &[u8], at: usize) -> usize {
    run(bytes, at, |chunk| {
        let lower_case = chunk | u8x16::splat(0x20);
        within(lower_case, b'a', b'z') | within(chunk, b'0', b'9') | chunk.simd_eq(b'_')
    })
}

/// How many bytes from `at` on are spaces or tabs.
pub fn blanks(bytes: &[u8], at: usize) -> usize {
    run(bytes, at, |chunk| chunk.simd_eq(b' ') | chunk.simd_eq(b'\t'))
}

/// How many bytes from `at` on are printable ASCII, and so take one column each.
pub fn printable(bytes: &[u8], at: usize) -> usize {
    long_run(&bytes[at..], |chunk| within(chunk, b' ', b'~'))
}

/// The same for the bytes at the end.
pub fn printable_at_end(bytes: &[u8]) -> usize {
    let (rest, chunks) = bytes.as_rchunks();
    for (index, &chunk) in chunks.iter().rev().enumerate() {
        let count =
            (within(u8x16::from_array(chunk), b' ', b'~').to_bitmask() as u16).leading_ones();
        if count < LANES as u32 {
            return index * LANES + count as usize;
        }
    }
    chunks.len() * LANES + rest.iter().rev().take_while(|byte| matches!(byte, b' '..=b'~')).count()
}

/// How many bytes from `at` on come before a line feed.
pub fn line(bytes: &[u8], at: usize) -> usize {
    long_run(&bytes[at..], |chunk| !chunk.simd_eq(b'\n'))
}

/// Like `str::is_ascii`, which is slow for a text as short as a clause.
pub fn is_ascii(text: &str) -> bool {
    let Some(&last) = text.as_bytes().last_chunk() else { return text.is_ascii() };
    let chunks = text.as_bytes().as_chunks().0.iter().copied().map(u8x16::from_array);
    chunks.fold(u8x16::from_array(last), |all, chunk| all | chunk).to_bitmask() == 0
}

/// The start of the first line after `at` that begins with one of `signs`.
pub fn line_starting_with(bytes: &[u8], at: usize, signs: [u8; 4]) -> Option<usize> {
    let pairs = bytes[at..].as_chunks().0.iter().zip(bytes.get(at + 1..)?.as_chunks().0);
    let has_none = |&(&before, &own): &(&[u8; LANES], &[u8; LANES])| {
        let [a, b, c, d] = signs.map(|sign| u8x16::from_array(own).simd_eq(sign));
        (u8x16::from_array(before).simd_eq(b'\n') & (a | b | c | d)).to_bitmask() == 0
    };
    let passed = at + LANES * pairs.take_while(has_none).count();
    (passed + 1..bytes.len())
        .find(|&start| bytes[start - 1] == b'\n' && signs.contains(&bytes[start]))
}

fn within(chunk: u8x16, low: u8, high: u8) -> u8x16 {
    let offset = chunk - u8x16::splat(low);
    offset.min(u8x16::splat(high - low)).simd_eq(offset)
}

fn leading(accepted: u8x16) -> usize {
    accepted.to_bitmask().trailing_ones() as usize
}

fn run(bytes: &[u8], at: usize, accept: impl Fn(u8x16) -> u8x16 + Copy) -> usize {
    match bytes[at..].first_chunk().map(|&chunk| leading(accept(u8x16::from_array(chunk)))) {
        Some(count) if count < LANES => count,
        _ => long_run(&bytes[at..], accept),
    }
}

fn long_run(bytes: &[u8], accept: impl Fn(u8x16) -> u8x16) -> usize {
    let (chunks, rest) = bytes.as_chunks();
    for (index, &chunk) in chunks.iter().enumerate() {
        let count = leading(accept(u8x16::from_array(chunk)));
        if count < LANES {
            return index * LANES + count;
        }
    }
    match bytes.last_chunk() {
        // It overlaps the one before, of which all is accepted.
        Some(&last) => bytes.len() - LANES + leading(accept(u8x16::from_array(last))),
        None => rest.iter().take_while(|&&byte| leading(accept(u8x16::splat(byte))) > 0).count(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_ends_at_the_first_other_byte_wherever_that_is() {
        type Case = (fn(&[u8], usize) -> usize, u8, fn(u8) -> bool);
        let cases: [Case; 4] = [
            (word, b'a', |byte| byte.is_ascii_alphanumeric() || byte == b'_'),
            (line, 0, |byte| byte != b'\n'),
            (blanks, b'\t', |byte| byte == b' ' || byte == b'\t'),
            (printable, b'~', |byte| byte.is_ascii_graphic() || byte == b' '),
        ];
        for (count, filler, accepts) in cases {
            for (length, last) in (0..40).flat_map(|n| (0..=255).map(move |byte| (n, byte))) {
                let bytes = [vec![0], vec![filler; length], vec![last]].concat();
                assert_eq!(count(&bytes, 1), length + usize::from(accepts(last)), "{bytes:?}");
                assert_eq!(count(&bytes, bytes.len()), 0);
            }
        }
    }

    #[test]
    fn a_run_at_the_end_starts_after_the_last_other_byte() {
        for (length, first) in (0..40).flat_map(|n| (0..=255).map(move |byte| (n, byte))) {
            let bytes = [vec![first], vec![b'~'; length]].concat();
            let expected = length + usize::from(first.is_ascii_graphic() || first == b' ');
            assert_eq!(printable_at_end(&bytes), expected, "{bytes:?}");
        }
    }

    #[test]
    fn one_character_beyond_ascii_is_seen_wherever_it_is() {
        for (before, after) in
            (0..40).flat_map(|n| (0..40).map(move |m| ("a".repeat(n), "~".repeat(m))))
        {
            assert!(is_ascii(&format!("{before}{after}")));
            assert!(!is_ascii(&format!("{before}é{after}")));
        }
    }

    #[test]
    fn a_line_is_found_by_its_first_byte_wherever_it_starts() {
        for (length, rest) in (0..40).flat_map(|n| (0..20).map(move |rest| (n, rest))) {
            let text = format!("<\n {}\n>{}", "=".repeat(length), "|".repeat(rest));
            assert_eq!(line_starting_with(text.as_bytes(), 0, *b"<|=>"), Some(length + 4));
            assert_eq!(line_starting_with(text.as_bytes(), length + 4, *b"<|=>"), None);
        }
    }
}
