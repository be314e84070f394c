/**
 * Hoare's selection, in linear time. It reorders `keys` and `items` alike, from `first` to `last`,
 * so that no key before `middle` is greater than the one there, and none after it is less.
 */
export function partitionAt(
  keys: Float64Array,
  items: Int32Array,
  middle: number,
  first: number = 0,
  last: number = keys.length - 1,
): void {
  while (first < last) {
    // A pivot at an irrational share of the run is not fooled by sorted or periodic series.
    const pivot = keys[first + Math.floor(0.381966 * (last - first))];
    let low = first, high = last;
    while (low <= high) {
      while (keys[low] < pivot) low++;
      while (keys[high] > pivot) high--;
      if (low > high) break;
      const key = keys[low], item = items[low];
      keys[low] = keys[high];
      items[low++] = items[high];
      keys[high] = key;
      items[high--] = item;
    }
    if (high < middle) first = low;
    if (middle < low) last = high;
  }
}
