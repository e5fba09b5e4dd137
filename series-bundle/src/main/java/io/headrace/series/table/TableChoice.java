package io.headrace.series.table;

import java.util.Optional;

/**
 * What a study says about which of a file's tables it means.
 *
 * @param number the table's place among its sheet's, from 1
 * @param column the heading of the values
 * @param periodsAcross whether numbered columns are the periods of a day, and not series
 * @param members whether all the table's series are asked for
 */
public record TableChoice(
        Optional<String> sheet,
        Optional<Integer> number,
        Optional<String> column,
        Optional<Boolean> periodsAcross,
        boolean members) {}
