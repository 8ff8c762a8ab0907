//! Values of options.

use std::time::Duration;

pub use matchbound::io::parse_size as size;

pub fn seconds(text: &str) -> Result<Duration, String> {
    /// About 30 years, which leaves room to add it to any instant.
    const LONGEST: f64 = 1e9;
    let seconds = text.parse::<f64>().ok().filter(|seconds| *seconds > 0.0);
    seconds
        .map(|seconds| Duration::from_secs_f64(seconds.min(LONGEST)))
        .ok_or("expected a positive number of seconds".into())
}

/// The shortest text that [`size`] reads as exactly these bytes.
pub fn size_text(bytes: usize) -> String {
    let (mut number, mut unit) = (bytes, "");
    for larger in ["K", "M", "G", "T"] {
        if number == 0 || number % 1024 != 0 {
            break;
        }
        (number, unit) = (number / 1024, larger);
    }
    format!("{number}{unit}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_take_the_usual_suffixes() {
        let sizes = ["1024", "1k", "1 KiB", "1KB", "0.5M", "2G"].map(|text| size(text).ok());
        assert_eq!(sizes, [1024, 1024, 1024, 1024, 1 << 19, 2 << 30].map(Some));
        assert_eq!([1000, 1536 << 20, 2 << 30].map(size_text), ["1000", "1536M", "2G"]);
        assert!(["", "0", "-1G", "G", "1X", "nan"].iter().all(|text| size(text).is_err()));
    }

    #[test]
    fn seconds_are_positive_and_never_overflow() {
        assert_eq!(seconds("0.25"), Ok(Duration::from_millis(250)));
        assert_eq!(seconds("inf"), seconds("1e300"));
        assert!(["0", "-1", "nan", "soon"].iter().all(|text| seconds(text).is_err()));
    }
}
