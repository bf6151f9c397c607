package org.regimeatlas.internal.continuation;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Whole sentences for the user, each once: the general ones, and then a few on single places. */
public final class Warnings {
  private static final int MAX_LOCAL = 8;

  private final Set<String> general = new LinkedHashSet<>();
  private final Set<String> local = new LinkedHashSet<>();

  public void general(String sentence) {
    general.add(sentence);
  }

  public void local(String sentence) {
    local.add(sentence);
  }

  public List<String> sentences() {
    List<String> sentences = new ArrayList<>(general);
    local.stream().limit(MAX_LOCAL).forEach(sentences::add);
    int more = local.size() - MAX_LOCAL;
    if (more > 0) {
      sentences.add("The like happens in " + more + (more == 1 ? " more place." : " more places."));
    }
    return List.copyOf(sentences);
  }
}
