package dev.posy.cluster;

import java.util.List;

/**
 * What a worker sends back.
 *
 * @param answers one for each of the batch's parts, in order; none if the worker has lost them
 * @param refusal why the worker cannot take part, or nothing
 */
record Reply(List<byte[]> answers, String refusal) {
    static final Reply NOTHING = new Reply(List.of(), "");

    static Reply refused(String reason) {
        return new Reply(List.of(), reason);
    }
}
