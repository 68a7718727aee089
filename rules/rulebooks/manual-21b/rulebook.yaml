title: PJM Manual 21B, revision 0 (marginal ELCC)
extends: common
from: 2025/26
