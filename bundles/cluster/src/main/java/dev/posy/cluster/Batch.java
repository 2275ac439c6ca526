package dev.posy.cluster;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.HazelcastInstanceAware;
import dev.posy.api.SolverId;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * What one worker is sent in one round. A batch that names no parts releases the job.
 *
 * <p>The job is known by its caller's client and a random id, so jobs cannot meet.
 */
final class Batch implements Callable<Reply>, HazelcastInstanceAware {
    final Key key;
    final SolverId module;
    /** The parts that are to answer. The worker forgets the job's other parts. */
    final BitSet parts;
    /** Those of them that the worker does not have yet. */
    final Map<Integer, byte[]> shipped;

    final byte[] question;
    private @Nullable HazelcastInstance member;

    record Key(UUID caller, UUID job) {}

    Batch(Key key, SolverId module, BitSet parts, Map<Integer, byte[]> shipped, byte[] question) {
        this.key = key;
        this.module = module;
        this.parts = parts;
        this.shipped = shipped;
        this.question = question;
    }

    @Override
    public void setHazelcastInstance(HazelcastInstance instance) {
        member = instance;
    }

    @Override
    public Reply call() {
        return MemberWorker.answer(this, Objects.requireNonNull(member));
    }
}
