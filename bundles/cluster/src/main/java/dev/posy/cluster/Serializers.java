package dev.posy.cluster;

import com.hazelcast.config.JavaSerializationFilterConfig;
import com.hazelcast.config.SerializationConfig;
import com.hazelcast.config.SerializerConfig;
import com.hazelcast.core.HazelcastException;
import com.hazelcast.nio.ObjectDataInput;
import com.hazelcast.nio.ObjectDataOutput;
import com.hazelcast.nio.serialization.StreamSerializer;
import com.hazelcast.spi.exception.RetryableException;
import com.hazelcast.spi.exception.RetryableHazelcastException;
import dev.posy.api.SolverId;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/** What travels. The layout is fixed, so that any two versions can tell each other apart. */
final class Serializers {
    private Serializers() {}

    static SerializationConfig config() {
        SerializationConfig config = new SerializationConfig()
                .addSerializerConfig(
                        new SerializerConfig().setTypeClass(Batch.class).setImplementation(new OfBatch()))
                .addSerializerConfig(
                        new SerializerConfig().setTypeClass(Reply.class).setImplementation(new OfReply()))
                .addSerializerConfig(
                        new SerializerConfig().setTypeClass(Throwable.class).setImplementation(new OfFailure()))
                .setJavaSerializationFilterConfig(noClass());
        config.getCompactSerializationConfig().setZeroConfigFilter(noClass());
        return config;
    }

    /** Every name starts with the empty prefix. */
    private static JavaSerializationFilterConfig noClass() {
        JavaSerializationFilterConfig filter = new JavaSerializationFilterConfig().setDefaultsDisabled(true);
        filter.getBlacklist().addPrefixes("");
        return filter;
    }

    private static final class OfBatch implements StreamSerializer<Batch> {
        @Override
        public int getTypeId() {
            return 1;
        }

        @Override
        public void write(ObjectDataOutput out, Batch batch) throws IOException {
            out.writeString(batch.key.caller().toString());
            out.writeString(batch.key.job().toString());
            out.writeString(batch.module.name());
            out.writeString(batch.module.version());
            out.writeByteArray(batch.parts.toByteArray());
            out.writeByteArray(batch.question);
            out.writeInt(batch.shipped.size());
            for (Map.Entry<Integer, byte[]> part : batch.shipped.entrySet()) {
                out.writeInt(part.getKey());
                out.writeByteArray(part.getValue());
            }
        }

        @Override
        public Batch read(ObjectDataInput in) throws IOException {
            Batch.Key key = new Batch.Key(UUID.fromString(text(in)), UUID.fromString(text(in)));
            SolverId module = new SolverId(text(in), text(in));
            BitSet parts = BitSet.valueOf(bytes(in));
            byte[] question = bytes(in);
            Map<Integer, byte[]> shipped = new HashMap<>();
            for (int left = in.readInt(); left > 0; left--) {
                shipped.put(in.readInt(), bytes(in));
            }
            return new Batch(key, module, parts, shipped, question);
        }
    }

    private static final class OfReply implements StreamSerializer<Reply> {
        @Override
        public int getTypeId() {
            return 2;
        }

        @Override
        public void write(ObjectDataOutput out, Reply reply) throws IOException {
            out.writeInt(reply.answers().size());
            for (byte[] answer : reply.answers()) {
                out.writeByteArray(answer);
            }
            out.writeString(reply.refusal());
        }

        @Override
        public Reply read(ObjectDataInput in) throws IOException {
            List<byte[]> answers = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                answers.add(bytes(in));
            }
            return new Reply(answers, text(in));
        }
    }

    /** Members tell each other of failures, and ask for retries, by exceptions. These travel as text. */
    private static final class OfFailure implements StreamSerializer<Throwable> {
        @Override
        public int getTypeId() {
            return 3;
        }

        @Override
        public void write(ObjectDataOutput out, Throwable failure) throws IOException {
            out.writeBoolean(failure instanceof RetryableException);
            out.writeString(failure.toString());
        }

        @Override
        public Throwable read(ObjectDataInput in) throws IOException {
            return in.readBoolean() ? new RetryableHazelcastException(text(in)) : new HazelcastException(text(in));
        }
    }

    private static String text(ObjectDataInput in) throws IOException {
        return Objects.requireNonNull(in.readString());
    }

    private static byte[] bytes(ObjectDataInput in) throws IOException {
        return Objects.requireNonNull(in.readByteArray());
    }
}
