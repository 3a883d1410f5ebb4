"""Threads, Ctrl-C, memory, and sweeps on other processes."""

import concurrent.futures
import contextlib
import io
import logging
import os
import signal
import threading
import time
from fractions import Fraction

import joblib
from distributed import Client, LocalCluster

import fixbound as fb
from harness import HALPERN, KM, Case, residuals

# Hours of work, in steps that are quick at first.
LONG = {"scheme": fb.Scheme.family("km", alpha="1/(n+2)"), "n": 1500, "threads": 1}


class Stop(Exception):
    pass


def stop_at_once(share, note):
    raise Stop(share, note)


class LongCalls(Case):
    def test_another_thread_runs_and_ctrl_c_keeps_the_finished_steps(self):
        has_begun = threading.Event()

        def press_ctrl_c():
            has_begun.wait()
            os.kill(os.getpid(), signal.SIGINT)
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        threading.Thread(target=press_ctrl_c, daemon=True).start()
        with self.assertRaises(KeyboardInterrupt) as caught:
            fb.bound(**LONG, progress=lambda share, note: has_begun.set())
        partial = caught.exception.partial
        self.assertFalse(partial.complete)
        self.assertLessEqual(partial[1].residual.lower, Fraction(7, 9))
        self.assertGreaterEqual(partial[1].residual.upper, Fraction(7, 9))
        self.assertEqual(residuals(HALPERN, 4)[4], Fraction(71, 150))

    def test_stopping_one_run_leaves_the_others(self):
        with concurrent.futures.ThreadPoolExecutor(4) as pool:
            others = [pool.submit(residuals, KM, 60) for _ in range(3)]
            self.assertRaises(Stop, fb.bound, **LONG, progress=stop_at_once)
        self.assertEqual([other.result() for other in others], [residuals(KM, 60)] * 3)

    def test_the_bar_is_drawn_and_cleared(self):
        class Terminal(io.StringIO):
            def isatty(self):
                return True

            def flush(self):
                if self.getvalue().endswith("left"):
                    raise Stop
        with contextlib.redirect_stderr(Terminal()) as terminal:
            self.assertRaises(Stop, fb.bound, **LONG)
        self.assertRegex(terminal.getvalue(), r"^\r\[.*%.* left\r +\r$")

    def test_the_interpreter_ends_while_a_run_goes_on(self):
        self.python("""
            import sys, threading, fixbound as fb
            has_begun = threading.Event()
            threading.Thread(daemon=True, target=lambda: fb.bound(
                "km", 1500, alpha="1/(n+2)", progress=lambda *_: has_begun.set())).start()
            has_begun.wait()
            sys.exit(7)
        """, status=7)

    def test_many_calls_leave_no_threads_or_descriptors(self):
        def held():
            return sum(len(os.listdir(f"/proc/self/{kind}")) for kind in ("fd", "task"))
        before = held()
        kept = [fb.bound(KM, 2, threads=1) for _ in range(100)]
        time.sleep(0.1)
        self.assertLess(held() - before, len(kept) // 10)


class Memory(Case):
    def test_a_run_past_its_budget_raises_with_its_finished_steps(self):
        with self.assertRaises(fb.OutOfBudget) as caught:
            fb.bound(HALPERN, 100000, exact=True, max_memory="200K")
        self.assertIsInstance(caught.exception, MemoryError)
        self.assertFalse(caught.exception.partial.complete)
        self.assertEqual(caught.exception.partial[4].residual.exact, Fraction(71, 150))

    def test_the_interpreter_outlives_an_allocation_that_fails(self):
        done = self.python("""
            import resource, fixbound as fb
            fb.bound("km", 2, alpha="1/2")
            used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
            resource.setrlimit(resource.RLIMIT_AS, (used + 2**25, resource.RLIM_INFINITY))
            fb._request.room = lambda is_chosen: 2**40  # so that the allocator ends the run
            try:
                fb.bound("halpern", 10**5, beta="n/(n+2)", exact=True, threads=1, max_memory="1T")
            except MemoryError as error:
                print(type(error).__name__)
            print(fb.bound("km", 1, alpha="1/2")[1].residual)
        """)
        self.assertEqual(done.stdout, "OutOfBudget\n3/4\n")


class Sweeps(Case):
    def schemes(self):
        @fb.trace
        def loop(x, T, a=1):
            while True:
                x = (1 - a) * x + a * T(x)
                yield x
        steps = [Fraction(k, 5) for k in range(1, 5)]
        return ([fb.Scheme.family("km", alpha=a) for a in steps]
                + [loop.replace(set={"a": a}) for a in steps], [1 - a + a * a for a in steps] * 2)

    def test_on_a_local_dask_cluster(self):
        schemes, values = self.schemes()
        with LocalCluster(n_workers=2, threads_per_worker=2, host="127.0.0.1",
                          silence_logs=logging.CRITICAL,
                          dashboard_address="127.0.0.1:0") as cluster, Client(cluster) as client:
            tables = client.gather(client.map(fb.bound, schemes, n=3))
            verdict = client.submit(fb.prove, HALPERN, "R(n) <= 4/(n+3)").result()
            self.refused("beta", client.submit(fb.bound, "halpern", beta="(").result)
        self.assertEqual([table[1].residual.exact for table in tables], values)
        self.assertTrue(fb.check(verdict.certificate))

    def test_on_joblib(self):
        schemes, values = self.schemes()
        for backend in ("loky", "multiprocessing", "threading"):
            tables = joblib.Parallel(2, backend=backend)(
                joblib.delayed(fb.bound)(scheme, 3) for scheme in schemes)
            self.assertEqual([table[1].residual.exact for table in tables], values)
