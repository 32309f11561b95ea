package dev.qpare.passes.tcount;

import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The passes that lower the T count. */
public final class TCountPasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    return List.of(new ToddPass());
  }

  @Override
  public Map<String, String> namedPipelines() {
    Map<String, String> named = new LinkedHashMap<>();
    named.put("t-recover", "cancel,parity-resynth{share=0.1},pauli-resynth{share=0.1}");
    named.put("t-count", "todd{effort=200,share=0.06,then=t-recover}");
    named.put("t-count-long", "todd{long=true,effort=4000,share=0.6,then=t-recover}");
    return named;
  }
}
