title: RAA Schedule 9.1 (average ELCC)
extends: common
from: 2023/24
until: 2024/25
