//! Limits how much runs at once, without letting hard work hold up easy work.
//!
//! Nobody can tell beforehand which work is hard. So all work starts in a quick slot, and what is
//! still running after a moment has to move to one of the few long slots, or else is stopped. No
//! quick slot is held for longer than that moment and the time that it takes to stop.
//!
//! A long slot also stands for the memory of one request. Reading an input takes memory at once, so
//! a large one skips the quick slots, and takes as many long ones as its reading may fill.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use paragodel::Interrupt;
use tokio::sync::{Notify, OwnedSemaphorePermit, Semaphore, oneshot};

use super::Limits;

/// The most requests that are being received, waiting or running.
const TICKETS: usize = 128;
/// How many start at once: enough to keep a few cores busy, at a bounded cost in memory.
const QUICK_SLOTS: usize = 8;
/// How long work may hold a quick slot, which is about as long as a wait goes unnoticed.
const MOMENT: Duration = Duration::from_millis(500);
/// The most memory that reading takes for a byte of a request. A list of premises of one letter
/// each is the dearest input, at about 220.
const MEMORY_PER_BYTE: usize = 256;
/// A worker has the stack of a usual main thread, so it can do all that the command line can.
const STACK_BYTES: usize = 8 << 20;

pub struct Gate {
    tickets: Arc<Semaphore>,
    quick: Semaphore,
    long: Semaphore,
    limits: Limits,
    running: AtomicUsize,
    /// Told each time that work ends.
    pub ended: Notify,
}

pub enum Refusal {
    Busy,
    Crashed,
}

/// A place in the queue.
pub struct Ticket {
    gate: Arc<Gate>,
    _permit: OwnedSemaphorePermit,
}

/// When a client goes away, its request's future is dropped, and this with it.
struct StopOnDrop(Interrupt);

impl Drop for StopOnDrop {
    fn drop(&mut self) {
        self.0.trigger();
    }
}

impl Gate {
    pub fn new(limits: Limits) -> Arc<Gate> {
        Arc::new(Gate {
            tickets: Arc::new(Semaphore::new(TICKETS)),
            quick: Semaphore::new(QUICK_SLOTS),
            long: Semaphore::new(limits.long_jobs.min(TICKETS)),
            limits,
            running: AtomicUsize::new(0),
            ended: Notify::new(),
        })
    }

    /// `None` if the queue is full.
    pub fn ticket(self: &Arc<Gate>) -> Option<Ticket> {
        Some(Ticket {
            gate: self.clone(),
            _permit: self.tickets.clone().try_acquire_owned().ok()?,
        })
    }

    /// The long slots that an input of this many bytes takes from the start. That is none if a
    /// full set of quick slots can read such inputs in the memory of one request.
    fn slots_for(&self, bytes: usize) -> Option<u32> {
        let Limits {
            memory, long_jobs, ..
        } = self.limits;
        let needed = bytes * MEMORY_PER_BYTE;
        let slots = needed.div_ceil(memory).min(long_jobs).min(TICKETS);
        (needed > memory / QUICK_SLOTS).then_some(slots as u32)
    }

    /// How many threads are at work.
    pub fn running(&self) -> usize {
        self.running.load(Ordering::Relaxed)
    }
}

impl Ticket {
    /// The result of `work` on an input of this many `bytes`. It is interrupted if this future is dropped.
    pub async fn run<T: Send + 'static>(
        self,
        bytes: usize,
        work: impl FnOnce(Interrupt) -> T + Send + 'static,
    ) -> Result<T, Refusal> {
        let stop = StopOnDrop(Interrupt::default());
        // A task of its own outlives the client, so a slot is freed only when its thread is done.
        let supervisor = tokio::spawn(self.supervise(bytes, work, stop.0.clone()));
        supervisor.await.unwrap_or(Err(Refusal::Crashed))
    }

    async fn supervise<T: Send + 'static>(
        self,
        bytes: usize,
        work: impl FnOnce(Interrupt) -> T + Send + 'static,
        interrupt: Interrupt,
    ) -> Result<T, Refusal> {
        let gate = &self.gate;
        let long_slots = gate.slots_for(bytes);
        let held = match long_slots {
            Some(slots) => tokio::time::timeout(MOMENT, gate.long.acquire_many(slots))
                .await
                .map_err(|_| Refusal::Busy)?,
            None => gate.quick.acquire().await,
        };
        let (sender, mut result) = oneshot::channel();
        let switch = interrupt.clone();
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        thread
            .spawn(move || drop(sender.send(work(switch))))
            .map_err(|_| Refusal::Busy)?;
        gate.running.fetch_add(1, Ordering::Relaxed);

        let outcome = if long_slots.is_some() {
            result.await.map_err(|_| Refusal::Crashed)
        } else if let Ok(result) = tokio::time::timeout(MOMENT, &mut result).await {
            result.map_err(|_| Refusal::Crashed)
        } else if let Ok(_long) = gate.long.try_acquire() {
            drop(held);
            result.await.map_err(|_| Refusal::Crashed)
        } else {
            interrupt.trigger();
            let _ = result.await;
            Err(Refusal::Busy)
        };
        gate.running.fetch_sub(1, Ordering::Relaxed);
        gate.ended.notify_one();
        outcome
    }
}
