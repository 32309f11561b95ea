package dev.qpare.passes.transforms.tcount;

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
    named.put("t-count", "todd{effort=100,wide=false,share=0.05,then=t-recover}");
    named.put("t-count-more", "todd{only=true,effort=600,share=0.7,then=t-recover}");
    named.put("t-count-long", "todd{only=true,fill=true,effort=8000,share=0.7,then=t-recover}");
    return named;
  }
}
