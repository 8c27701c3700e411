"""Tells a code page from the text. Most bytes are valid in several, but read as everyday text in only one."""

import re
from collections.abc import Callable

# Korean and Chinese share their range of codes, so each reads as rare characters of the other. These are the
# common ones of everyday writing and of a shipyard, about a quarter of that range.
_SIGNS = "\xd7\xb0\xb1\xb2\xb3\xb7\u03b2\u03bb\u03bd\u03c3\u03c4\u339c\u339d\u339f\u33a1\u33ab\u2103\u3000\u3001\u3002"
_HANGUL = (
    "가각간갈감갑값강갖같개객거건걸검것게겨격견결겸경계고곡곤골곳공과관광괴교구국군굴굽궁권귀규균그극근글금급기긴길김"
    "까깊끝나낙난날남납낮내냉너널넓네넬녀년념노녹논농높뇌누눈늑는늘능니님다단달담답당대더덕던덜덮데덱도독동되된됨두둘"
    "뒤드득든들등디따때또뚫라락란람랑래랜램략량러런럼렁레렉려력련렬령례로록론롤롱료룡루룸류륙률르른를름리린림립링마막"
    "만많말망맞매맥머먼메멤며면명모목몰못무문물뮬미민밀및밑바박반받발밤방배백밸버번벌범법베벽변별병보복본볼봉부북분불"
    "붕붙브블비빈빌빔빙사산살삼상새색생서석선설섬성세센셀셸소속손솔송쇄수숙순술쉘슈스슬습승시식신실심십싱쌍쓰씨아악안"
    "않알암압앙앞애액앵야약양어언얼엄업없었에엔엘여역연열염영옆예오옥온올옵와완왕외왼요용우운울움워원월웨웹위유육윤율"
    "으은을음응의이익인일임입있자작잔잘잠장재쟁저적전절점접정제조족존종좌죄주죽준줄중즈즉증지직진질짐집짧쪽차착찬참창"
    "채책처척천철첨첫청체초촉총최추축춘출충취측층치칙친칠침칭카칸캐커컨케코콘콜쿠크큰클키킬타탁탄탈탑태택탱터턴테텐토"
    "톤톱통퇴투트특틀티팀파판팔패퍼펌페편평폐포폭표푸품풍프플피필핑하학한할함합항해핵했행향허헌험헤혁현혈협형호혹혼홀"
    "홍화확환활황회획횡효후훈휘휨흘흥희히힘늄델렌룬릭벨빗샘쉬옹윙잉젤줌첩캠컬퀸텔팅펠핀"
)
_HANZI = (
    "的一是不了在有人这中大为上个国我以要他时来用们生到作地于出就分对成会可主发年动同工也能下过子说产种面而方后多定行"
    "学法所民得经十三之进着等部度家电力里如水化高自二理起小物现实加量都两体制机当使点从业本去把性好应开它合还因由其些"
    "然前外天四日那义事平形相全表间样与关各重新线内数正心反明看原又利比或但质气第向道命此变条只没结解问意建月公无系很"
    "情最代已通并提直题程展五果料象员位入常文总次品式活设及管特件长求老头基边流路级少图统接知较将组见计别手角期根论运"
    "指几九区强放决西被干做必先回则任取据处南给色光门即保北造百规热领七海口东导器压金增阶油思术极交受联六共收证改清再"
    "采转更单风切打白速带安场身车例真具万每目至达走积示议声报完类八离华名确才科张信马节米整空元况今集温传许步广石记需"
    "段界拉算且观越装低持布复容须际非验连断深难近矿千周素技备半青省列响约支般史效首尾左右侧顶底层厚宽窄薄屈服弯曲扭剪"
    "船舶甲板舷舱壁肋骨纵横梁桁材筋肘柱架框龙舭艏艉舯壳货载燃淡泵锚舵楼室台围槽柜罐孔盖坞厂号编称注钢铁铝扁球腹翼缘焊"
    "缝腐蚀锈裕余净跨距径尺寸型格状态校核检查测试许差初始挠残轴斜双竖垂旧修换普货散液污沿端附属样项序版册页域站"
)


def is_utf8_by_chance(sample: bytes) -> bool:
    """A few Chinese words are valid UTF-8 too, where they give phonetic signs and accents that belong to no word."""
    stray = re.search(r"(?<![^\W\d_])[\u0180-\u036f]{2}", sample.decode("utf-8", "ignore"))
    return bool(stray) and _chinese(sample)


def _share(text: str, encoding: str, low: bytes, high: bytes) -> float:
    """Of the characters beyond ASCII, the part whose two-byte codes lie in this range."""
    codes = [character.encode(encoding, "replace") for character in text if not character.isascii()]
    everyday = [code for code in codes if len(code) == 2 and low <= code <= high and code[1] >= low[1]]
    return len(everyday) / max(len(codes), 1)


def _common_share(text: str, common: str) -> float:
    """Of the distinct characters beyond ASCII. The wide forms of ASCII are the same in both code pages."""
    wide = {character for character in text if not character.isascii()}
    return sum(c in common or c in _SIGNS or "\uff01" <= c <= "\uff5e" for c in wide) / max(len(wide), 1)


def _inside_words(text: str) -> bool:
    """Whether every wide character stands alone beside a Latin letter, as a misread accent does."""
    return not re.search(r"[^\0-\x7f]{2}|(?<![A-Za-z])[^\0-\x7f](?![A-Za-z])", text)


def _korean_and_chinese(sample: bytes) -> tuple[float, float]:
    korean, chinese = sample.decode("cp949", "ignore"), sample.decode("gbk", "ignore")
    if _inside_words(korean):
        return 0, 0
    return _common_share(korean, _HANGUL), _common_share(chinese, _HANZI) * (chinese != korean)


def _korean(sample: bytes) -> bool:
    korean, chinese = _korean_and_chinese(sample)
    return korean > max(0.6, chinese)


def _chinese(sample: bytes) -> bool:
    korean, chinese = _korean_and_chinese(sample)
    return chinese > max(0.6, korean)


def _japanese(sample: bytes) -> bool:
    text = sample.decode("cp932", "ignore")
    return _share(text, "cp932", b"\x81\x40", b"\x98\x72") > 0.6 and not _inside_words(text)  # kana, common kanji


def _western(sample: bytes) -> bool:
    letters, signs = "\xc0-\xff\u0152\u0153\u0160\u0161\u017d\u017e", "\xa0£§©«®°±²³µ·º»¼½¾€…\u2013\u2014\u2018-\u201e"
    odd = rf"[^\0-\x7f{letters}{signs}]|[^\0-\x7f]{{4}}|(?<![A-Za-z])[^\0-\x7f]{{2}}(?![A-Za-z])"
    return not re.search(odd, sample.decode("cp1252", "ignore"))


CODE_PAGES: dict[str, tuple[str, Callable[[bytes], bool]]] = {
    "cp949": ("Korean", _korean),
    "cp932": ("Japanese", _japanese),
    "gbk": ("Chinese", _chinese),
    "cp1252": ("Western", _western),
}
