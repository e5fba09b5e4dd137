package io.headrace.cluster.grid;

import io.headrace.cluster.worker.RequestHandler;
import java.util.UUID;
import org.apache.ignite.Ignition;
import org.apache.ignite.lang.IgniteCallable;

/** The one job that Ignite carries. To Ignite a request and its reply are bytes. */
final class RemoteCall implements IgniteCallable<byte[]> {
    /** The key of a worker's {@link RequestHandler} in its node's local map. */
    static final String HOST = "headrace.host";

    private static final long serialVersionUID = 1;

    private final UUID driver;
    private final byte[] request;

    RemoteCall(UUID driver, byte[] request) {
        this.driver = driver;
        this.request = request;
    }

    @Override
    public byte[] call() {
        RequestHandler host =
                (RequestHandler) Ignition.localIgnite().cluster().nodeLocalMap().get(HOST);
        // A node is in the cluster a moment before it has its host.
        return host == null ? new byte[0] : host.answer(driver, request);
    }
}
