//! The system's allocator, with a call of the [last resort](super::last_resort) where it fails.
//! Stable Rust has no other way to tell a failed allocation from other causes of an abort.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};

use super::last_resort;

struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

fn checked(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        last_resort::allocation_failed();
    }
    block
}

// SAFETY: each call goes to `System` with the same arguments, and its result is returned unchanged.
// `checked` does not allocate or unwind.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        checked(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
