//! How much memory the machine has.

use std::fs;
use std::path::Path;

/// The bytes of memory that the machine has, or the process's control group if that has less. It is
/// known on Linux only.
pub fn available_memory() -> Option<usize> {
    let read = |path: &Path| fs::read_to_string(path).ok();
    available(&read).map(|bytes| usize::try_from(bytes).unwrap_or(usize::MAX))
}

/// The least of Linux's total memory and the limits of the process's control groups.
fn available(read: &dyn Fn(&Path) -> Option<String>) -> Option<u64> {
    let meminfo = read(Path::new("/proc/meminfo")).unwrap_or_default();
    let total = meminfo.lines().find_map(|line| {
        line.strip_prefix("MemTotal:")?.split_whitespace().next()?.parse::<u64>().ok()
    });
    let groups = read(Path::new("/proc/self/cgroup")).unwrap_or_default();
    let places =
        groups.lines().filter_map(|line| match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", group] => Some(("/sys/fs/cgroup", group, "memory.max")),
            [_, kinds, group] if kinds.split(',').any(|kind| kind == "memory") => {
                Some(("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes"))
            }
            _ => None,
        });
    // A limit may be set on any ancestor, and a container sees its own group as the root.
    let limits = places.flat_map(|(root, group, file)| {
        let ancestors = Path::new(group.trim_start_matches('/')).ancestors();
        ancestors.filter_map(move |group| {
            read(&Path::new(root).join(group).join(file))?.trim().parse::<u64>().ok()
        })
    });
    limits.chain(total.map(|kib| kib.saturating_mul(1024))).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with(files: &[(&str, &str)]) -> Option<u64> {
        let files = [files, &[("/proc/meminfo", "MemTotal:  8000 kB\nMemFree: 1 kB\n")]].concat();
        available(&|path| {
            files.iter().find(|file| Path::new(file.0) == path).map(|file| file.1.to_owned())
        })
    }

    #[test]
    fn a_container_limit_wins_where_it_is_lower() {
        assert_eq!(with(&[]), Some(8_192_000));
        let second = ("/proc/self/cgroup", "0::/jobs/one\n");
        assert_eq!(
            with(&[second, ("/sys/fs/cgroup/jobs/one/memory.max", "max\n")]),
            Some(8_192_000)
        );
        assert_eq!(with(&[second, ("/sys/fs/cgroup/jobs/memory.max", "4096\n")]), Some(4096));
        assert_eq!(with(&[second, ("/sys/fs/cgroup/memory.max", "1000\n")]), Some(1000));
        let first = ("/proc/self/cgroup", "5:cpu:/x\n4:memory:/box\n");
        assert_eq!(
            with(&[first, ("/sys/fs/cgroup/memory/box/memory.limit_in_bytes", "77\n")]),
            Some(77)
        );
    }
}
