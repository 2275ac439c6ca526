/** Workers on other machines, on Hazelcast. A worker is a member, and a caller is a client. */
@NullMarked
package dev.posy.cluster;

import org.jspecify.annotations.NullMarked;
