package io.headrace.api.model;

import java.io.Serializable;

/** One of the series of an ensemble, named by its column or its number. */
public record Member(String name, Series values) implements Serializable {}
