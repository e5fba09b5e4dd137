package io.headrace.series.table;

import io.headrace.api.fault.Fault;

/** A row of a table that cannot be used, with the reason. It does harm only near a time that a study needs. */
public record BadRow(int row, Fault fault) {}
