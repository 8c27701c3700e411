import os
import subprocess
import sys


def test_only_the_first_run_says_what_it_is_waiting_for(tmp_path):
    panel = tmp_path / "plate.toml"
    panel.write_text("length = 2400\nspacing = 800\nthickness = 12\nyield_stress = 235\n")
    command, cold = [sys.executable, "-m", "ritz", "solve", panel], os.environ | {"RITZ_CACHE": str(tmp_path / "cache")}
    first, second = (subprocess.run(command, env=cold, capture_output=True, text=True, check=True) for _ in range(2))
    assert "deriving the equations" in first.stderr
    assert "deriving" not in second.stderr
    assert first.stdout == second.stdout
