package dev.posy.kernel;

/** Hashing for signatures of exponents. Stored fingerprints depend on it, so it must never change. */
public final class Hashes {
    private Hashes() {}

    /** One step of SplitMix64: each bit of the result depends on each bit of the value. */
    public static long mix(long value) {
        long bits = value + 0x9E3779B97F4A7C15L;
        bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }
}
