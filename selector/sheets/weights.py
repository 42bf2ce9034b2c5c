"""Every weight by which one reading of a sheet wins over another.

They are on one scale, on which a formula that holds throughout a table counts 3 to 8.
"""

from typing import NamedTuple


class Weights(NamedTuple):
    # What a header counts for a field, by how it was matched.
    option: float = 10.0
    name: float = 8.0  # the field's own name, as an export writes it
    exact: float = 5.5
    near_spelling: float = 5.0
    words_in_any_order: float = 5.0
    second_meaning: float = 4.2
    some_words: float = 3.0
    other_case: float = 2.5
    vague_word: float = 2.0
    hinted: float = -0.5
    values_alone: float = -2.3
    values_with_a_unit: float = -1.5
    values_without_any_header: float = -0.6
    common_field: float = 1.8  # added to that, for a field that nearly every catalog prints
    lone_letter: float = 4.2
    lone_letter_second_meaning: float = 3.4
    standard_symbol: float = 0.3  # added, so that a standard's own symbol comes first
    least_word_column: float = 1.0  # for a column of words or of prices, however it was told

    # What counts against a column.
    odd_unit: float = 2.5  # a unit that the sheet's other units do not go with
    metres: float = 0.5  # where nothing says so
    overruled_unit: float = 7.0
    odd_company: float = 2.5  # a field that seldom stands beside the others, or a lesser load point
    unusual_size: float = 3.0  # for each factor of e beyond the sizes of stock parts
    unbelievable: float = 12.0

    # The physics.
    broken_formula: float = 4.5
    broken_order: float = 7.0  # as a rating beyond solid is

    # The kind.
    kind_in_title: float = 8.0
    kind_in_cells: float = 8.0
    kind_in_header: float = 2.5
    foreign_column: float = 3.0  # against a kind that has no such field

    # The shape.
    further_part: float = 8.0  # for each further column of part numbers that a shape explains

    # Margins between readings.
    search_reach: float = 16.0  # how far a partial reading may fall behind, and be carried on
    kind_reach: float = 14.0  # how far a kind's headers may fall behind, and its formulas still be tried
    kind_margin: float = 2.5  # within it, the kind is asked for
    asked_within: float = 1.0
    warned_within: float = 1.5
    units_asked_within: float = 2.4  # where the whole sheet could be in other units
    much_better: float = 4.0  # so much better a reading refutes the option for the sheet's units
    trouble: float = 3.0  # so much against a reading calls for a second look
    borne_out: float = 2.0  # what a column with no telling header must add to the formulas


WEIGHTS = Weights()
