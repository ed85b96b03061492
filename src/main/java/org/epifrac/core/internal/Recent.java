package org.epifrac.core.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** A thread-safe cache of the entries last used. Guava's takes too long to load at start-up. */
public final class Recent<K, V> {
  private final int capacity;
  private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);

  public Recent(int capacity) {
    this.capacity = capacity;
  }

  /** The cached value, computed under the cache's lock if it is absent. */
  public synchronized V get(K key, Function<? super K, ? extends V> compute) {
    V value = entries.get(key);
    if (value == null) {
      value = compute.apply(key);
      entries.put(key, value);
      if (entries.size() > capacity) {
        entries.remove(entries.keySet().iterator().next());
      }
    }
    return value;
  }
}
