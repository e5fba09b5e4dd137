package io.headrace.cluster.grid;

import io.headrace.cluster.worker.Host;
import java.util.UUID;
import org.apache.ignite.Ignition;
import org.apache.ignite.lang.IgniteCallable;

/** The one job that Ignite carries. To Ignite a request and its reply are bytes. */
final class Call implements IgniteCallable<byte[]> {
    /** The key of a worker's {@link Host} in its node's local map. */
    static final String HOST = "headrace.host";

    private static final long serialVersionUID = 1;

    private final UUID driver;
    private final byte[] request;

    Call(UUID driver, byte[] request) {
        this.driver = driver;
        this.request = request;
    }

    @Override
    public byte[] call() {
        Host host = (Host) Ignition.localIgnite().cluster().nodeLocalMap().get(HOST);
        // A node is in the cluster a moment before it has its host.
        return host == null ? new byte[0] : host.answer(driver, request);
    }
}
