//! The shapes of a state, and the number under which a search keeps each.

/// A `usize`, or a pair or a triple of them. The count of states has the same shape, and gives each
/// part's bound. Numbers rise as tuples are ordered.
pub trait State: Copy {
    /// How many states there are, unless that is past `usize`.
    fn count(bounds: Self) -> Option<usize>;
    /// If a part is not below its bound, this is not below the count.
    fn number(state: Self, bounds: Self) -> usize;
    /// The count fits `u32`, whose division is the quicker.
    fn of(number: u32, bounds: Self) -> Self;
    fn text(state: Self) -> String;
}

/// A pair or a triple.
pub trait Tuple: State {}

impl Tuple for (usize, usize) {}
impl Tuple for (usize, usize, usize) {}

impl State for usize {
    fn count(bounds: usize) -> Option<usize> {
        Some(bounds)
    }

    #[inline]
    fn number(state: usize, _: usize) -> usize {
        state
    }

    #[inline]
    fn of(number: u32, _: usize) -> usize {
        number as usize
    }

    fn text(state: usize) -> String {
        state.to_string()
    }
}

impl State for (usize, usize) {
    fn count((rows, columns): Self) -> Option<usize> {
        rows.checked_mul(columns)
    }

    #[inline]
    fn number((row, column): Self, (rows, columns): Self) -> usize {
        if row < rows && column < columns { row * columns + column } else { usize::MAX }
    }

    #[inline]
    fn of(number: u32, (_, columns): Self) -> Self {
        ((number / columns as u32) as usize, (number % columns as u32) as usize)
    }

    fn text((row, column): Self) -> String {
        format!("({}, {})", row, column)
    }
}

impl State for (usize, usize, usize) {
    fn count((rows, columns, layers): Self) -> Option<usize> {
        rows.checked_mul(columns)?.checked_mul(layers)
    }

    #[inline]
    fn number((row, column, layer): Self, (rows, columns, layers): Self) -> usize {
        let is_inside = row < rows && column < columns && layer < layers;
        if is_inside { (row * columns + column) * layers + layer } else { usize::MAX }
    }

    #[inline]
    fn of(number: u32, (_, columns, layers): Self) -> Self {
        // Neither division waits for the other.
        let row = (number / (columns * layers) as u32) as usize;
        let cell = (number / layers as u32) as usize;
        (row, cell - row * columns, number as usize - cell * layers)
    }

    fn text((row, column, layer): Self) -> String {
        format!("({}, {}, {})", row, column, layer)
    }
}
