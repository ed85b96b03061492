package org.epifrac.core.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value computed on first use, once, whichever threads ask. A failed attempt is not kept. */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<? extends T> source;
  private volatile @Nullable T value;

  public Lazy(Supplier<? extends T> source) {
    this.source = source;
  }

  @Override
  public T get() {
    T known = value;
    return known != null ? known : compute();
  }

  private synchronized T compute() {
    T known = value;
    if (known == null) {
      known = source.get();
      value = known;
    }
    return known;
  }
}
