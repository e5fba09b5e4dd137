package io.headrace.api.result;

import org.osgi.annotation.versioning.ConsumerType;

/** A kind of result that a later step can take, such as a scenario tree. Vendors may add kinds. Immutable. */
@ConsumerType
public interface Product {}
